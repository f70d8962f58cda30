// How open partitions grow, join and are written, and how a kept one is opened again.

#include "tree/partition_writer.hpp"

#include <algorithm>

#include "sort/row.hpp"

namespace sapwood {
namespace {

constexpr std::size_t bytes_per_write = std::size_t{1} << 17;

// Notes in `below` by which letters a search leaves a node along its edge `index`.
void note_letters(std::span<const Edge> edges, std::size_t index, SkeletonNode& below) {
  below.least_letter = edges[index].letter;
  below.most_letter =
      index + 1 < edges.size() ? static_cast<Code>(edges[index + 1].letter - 1) : 255;
}

}  // namespace

PartitionWriter::PartitionWriter(const TreeLayout& layout, std::function<void(ByteSpan)> write,
                                 TreeBasis basis)
    : layout_(layout),
      write_(std::move(write)),
      basis_(std::move(basis)),
      handed_over_(basis_.records != nullptr ? basis_.records->size() : 0) {}

PartitionWriter::OpenPartition& PartitionWriter::open_partition(std::size_t index) {
  open_partitions_ = index + 1;
  if (partitions_.size() < open_partitions_) partitions_.emplace_back();
  return partitions_[index];
}

void PartitionWriter::add_kept(const KeptSubtree& subtree, RowNumber first_row) {
  OpenPartition& partition = open_partition(open_partitions_);
  partition.kept = subtree;
  partition.visits = subtree.visits;
  partition.top = {.rows_before = first_row.value};
}

TreeAddress PartitionWriter::add_records(ByteSpan records, const TreeShape& shape) {
  if (records.empty()) return next_address();
  hand_over();
  write_(records);
  shape_.nodes += shape.nodes;
  shape_.partitions += shape.partitions;
  shape_.components += shape.components;
  return std::exchange(handed_over_, handed_over_ + records.size());
}

// The number of children that have the node's rank decides its part. With none it is a leaf of its
// partition and begins a component. With one it only lengthens a path, and the skeleton skips it.
// With more the partition branches there, so it is a skeleton node.
void PartitionWriter::add_node(const SkeletonNode& node, Length rows, std::span<Edge> edges) {
  const RowRange range{RowNumber(node.rows_before), rows};
  PendingNode pending{.depth = node.depth, .first_row = range.first};
  if (basis_.own_visits)
    pending.own_visits = basis_.own_visits(node.depth, range, node.representative);
  Length visits = pending.own_visits;
  std::size_t own = open_partitions_;
  for (std::size_t i = edges.size(); i-- > 0;) {
    if (edges[i].kind != EdgeKind::node) continue;
    expect_intact(own > 0, "a slice has too many rows");
    visits += edges[i].visits = partitions_[--own].visits;
  }
  OpenPartition& partition = open_partition(own);
  const std::size_t joined = join_children(own, layout_.rank_of(rows, visits), edges, pending);
  if (joined == 0) {
    partition.skeleton.clear();
    partition.written.reset();
    partition.kept.reset();
    ++shape_.components;
  }
  partition.top = node;
  partition.visits = visits;
  partition.skipped = joined == 1 ? partition.skipped + 1 : 0;
  if (joined != 1) {
    pending.skeleton_index = partition.skeleton.size();
    partition.top.subtree_size = static_cast<std::uint8_t>(partition.skeleton.size() + 1);
    partition.skeleton.push_back(partition.top);
  }
  partition.edges.insert(partition.edges.end(), edges.begin(), edges.end());
  pending.edges_end = partition.edges.size();
  partition.nodes.push_back(pending);
  if (partition.nodes.size() == layout_.rank_base) write_pending(partition);
  ++shape_.nodes;
  if (written_.size() >= bytes_per_write) hand_over();
}

// Children of lower rank become finished partitions. Those of the node's rank join its partition,
// and the first of them continues its component. Returns how many join.
std::size_t PartitionWriter::join_children(std::size_t own, unsigned rank, std::span<Edge> edges,
                                           PendingNode& pending) {
  OpenPartition& partition = partitions_[own];
  std::size_t joined = 0;
  for (std::size_t i = 0, next_child = own; i < edges.size(); ++i) {
    Edge& edge = edges[i];
    if (edge.kind != EdgeKind::node) continue;
    OpenPartition& child = partitions_[next_child++];
    if (layout_.rank_of(edge.rows, edge.visits) < rank) {
      edge.kind = EdgeKind::partition;
      edge.target = write_partition(child);
      continue;
    }
    if (child.kept) reopen(child);
    note_letters(edges, i, child.skeleton.back());
    child.skeleton.back().skips_nodes = child.skipped > 0;
    if (joined++ == 0) {
      if (&child != &partition) std::swap(child, partition);
      pending.onward_edge = partition.edges.size() + i;
    } else {
      write_pending(child);
      edge.target = child.written->target;
      partition.skeleton.insert(partition.skeleton.end(), child.skeleton.begin(),
                                child.skeleton.end());
    }
  }
  return joined;
}

// Puts a kept subtree in the state in which it would be if its nodes had just been written.
void PartitionWriter::reopen(OpenPartition& partition) {
  KeptSubtree kept = *std::exchange(partition.kept, std::nullopt);
  const Skeleton stored(*basis_.records, kept.skeleton);
  const std::size_t last = kept.skeleton_index.value_or(stored.root());
  if (!kept.skeleton_index) {
    kept.node = stored[last].node;
    --shape_.partitions;
  }
  const Length first_row = partition.top.rows_before;
  std::vector<SkeletonNode>& skeleton = partition.skeleton;
  skeleton.clear();
  for (std::size_t i = stored.first_under(last); i <= last; ++i) {
    skeleton.push_back(stored[i]);
    skeleton.back().rows_before += first_row - kept.rows_before;
  }
  NodeReader node(*basis_.records, kept.node);
  partition.written = Jump{node.depth(), first_row, kept.node};
  partition.top = {.depth = node.depth(), .rows_before = first_row};
  std::vector<Edge> edges;
  while (node.has_next()) edges.push_back(node.next());
  partition.skipped = std::ranges::count(edges, EdgeKind::node, &Edge::kind) == 1 ? 1 : 0;
  if (partition.skipped == 0) {
    skeleton.back().least_letter = skeleton.back().most_letter = 0;
    skeleton.back().skips_nodes = false;
    return;
  }
  if (!kept.skeleton_index) skeleton.pop_back();
  expect_intact(!skeleton.empty(), "a skeleton differs from its partition");
  const auto onward = std::ranges::find(edges, EdgeKind::node, &Edge::kind);
  note_letters(edges, static_cast<std::size_t>(onward - edges.begin()), skeleton.back());
  skeleton.back().skips_nodes = onward->target != skeleton.back().node;
}

// Writes the nodes that were held back, deepest first. The top node of a full group of C gets a
// jump to the node below the group.
void PartitionWriter::write_pending(OpenPartition& partition) {
  const std::optional<Jump> below = partition.written;
  std::size_t edges_begin = 0;
  for (std::size_t i = 0; i < partition.nodes.size(); ++i) {
    const PendingNode& node = partition.nodes[i];
    const TreeAddress address = next_address();
    if (node.onward_edge) partition.edges[*node.onward_edge].target = partition.written->target;
    if (node.skeleton_index) partition.skeleton[*node.skeleton_index].node = address;
    std::optional<Jump> jump = i + 1 == layout_.rank_base ? below : std::nullopt;
    if (jump) jump->rows_before -= node.first_row.value;
    write_node(address, node.depth, node.own_visits,
               std::span(partition.edges).subspan(edges_begin, node.edges_end - edges_begin), jump,
               written_);
    partition.written = Jump{node.depth, node.first_row.value, address};
    edges_begin = node.edges_end;
  }
  partition.nodes.clear();
  partition.edges.clear();
}

// Finishes a partition, and returns the address of its skeleton. One that is kept whole is not
// written again.
TreeAddress PartitionWriter::write_partition(OpenPartition& partition) {
  if (partition.kept && !partition.kept->skeleton_index) return partition.kept->skeleton;
  if (partition.kept) reopen(partition);
  write_pending(partition);
  std::vector<SkeletonNode>& skeleton = partition.skeleton;
  if (partition.skipped > 0) {
    partition.top.node = partition.written->target;
    partition.top.subtree_size = static_cast<std::uint8_t>(skeleton.size() + 1);
    skeleton.push_back(partition.top);
  }
  for (SkeletonNode& node : skeleton) {
    if (node.representative == empty_suffix) {
      node.representative = basis_.position_of(RowNumber(node.rows_before));
    }
    if (!node.head) node.head = basis_.head_of(node.representative, node.depth);
    node.rows_before -= partition.top.rows_before;
  }
  const TreeAddress address = next_address();
  Skeleton::write(address, skeleton, written_);
  ++shape_.partitions;
  return address;
}

Edge PartitionWriter::finish(Length rows) {
  Edge root{.rows = rows};
  if (open_partitions_ > 0) {
    root.kind = EdgeKind::partition;
    root.visits = partitions_.front().visits;
    root.target = write_partition(partitions_.front());
  }
  open_partitions_ = 0;
  hand_over();
  return root;
}

void PartitionWriter::hand_over() {
  write_(written_.span());
  handed_over_ += written_.size();
  written_.resize(0);
}

}  // namespace sapwood
