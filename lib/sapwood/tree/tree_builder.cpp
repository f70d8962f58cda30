#include "sapwood/tree/tree_builder.hpp"

#include <algorithm>
#include <functional>

#include "sapwood/tree/leaf_page.hpp"

namespace sapwood {
namespace {

constexpr std::size_t bytes_per_write = std::size_t{1} << 17;

}  // namespace

// A fork belongs to a node with C rows if it is the shallowest of some C - 1 forks in a row.
// Forks past the ends count as deep, as do those of 255 letters or more, which only adds cuts.
void cut_into_runs(std::span<const Row> rows, std::uint64_t rank_base, std::vector<RowRun>& runs) {
  const std::size_t width = rank_base - 1;
  Bytes lcps(rows.size() + 2 * width + kernels::byte_mask_size, LeafPage::long_lcp);
  std::transform(rows.begin(), rows.end(), &lcps[width],
                 [](Row row) { return LeafPage::short_lcp(row.lcp()); });
  Bytes excess = lcps;
  kernels::open_by_window(excess, width);
  std::transform(lcps.begin(), lcps.end(), excess.begin(), excess.begin(), std::bit_xor());
  runs.clear();
  std::size_t start = 0;
  for (std::size_t block = 1; block < rows.size(); block += 64) {
    auto cuts =
        static_cast<std::uint64_t>(kernels::equal_bytes(&excess[width + block], 64, 255, 0));
    for (; cuts != 0; cuts &= cuts - 1) {
      const std::size_t cut = block + static_cast<std::size_t>(std::countr_zero(cuts));
      if (cut >= rows.size()) break;
      runs.push_back({rows[start], cut - start});
      start = cut;
    }
  }
  if (!rows.empty()) runs.push_back({rows[start], rows.size() - start});
}

void TreeBuilder::add(const RowRun& run) {
  while (children_.size() > 1 && children_.back().first.lcp() > run.first.lcp()) close_node();
  next_row_ += run.count;
  const Fork fork = run.first.fork;
  if (fork.branch() == no_letter && !children_.empty() && children_.back().first.fork == fork) {
    children_.back().count += run.count;
  } else {
    children_.push_back(run);
  }
}

Edge TreeBuilder::finish() {
  while (children_.size() > 1) close_node();
  Edge root{.rows = next_row_.value};
  if (open_partitions_ > 0) {
    root.kind = EdgeKind::partition;
    root.target = write_partition(partitions_.front());
  }
  hand_over();
  return root;
}

void TreeBuilder::hand_over() {
  write_(written_.span());
  handed_over_ += written_.size();
  written_.resize(0);
}

bool TreeBuilder::is_node(const RowRun& run) const {
  return run.count >= layout_.rank_base && run.first.fork.branch() != no_letter;
}

// Replaces the children of the deepest open node by the node itself.
void TreeBuilder::close_node() {
  const Length depth = children_.back().first.lcp();
  std::size_t first = children_.size() - 1;
  Length rows = children_.back().count;
  while (first > 0 && children_[first].first.lcp() == depth) rows += children_[--first].count;
  if (rows >= layout_.rank_base) {
    gather_edges(children_.span().subspan(first));
    add_node({.depth = depth,
              .rows_before = next_row_.value - rows,
              .representative = children_[first].first.position()},
             rows);
  }
  children_[first].count = rows;
  children_.resize(first + 1);
}

void TreeBuilder::gather_edges(std::span<const RowRun> children) {
  edges_.clear();
  for (const RowRun& child : children) {
    const Symbol letter = child.first.fork.branch();
    const EdgeKind kind = is_node(child) ? EdgeKind::node : EdgeKind::slice;
    if (edges_.empty()) {
      edges_.push_back(
          {children[1].first.fork.previous_ends() ? EdgeKind::ended : kind, 0, child.count});
    } else if (letter == no_letter) {
      edges_.front().rows += child.count;
    } else {
      edges_.push_back({kind, code_of(letter), child.count});
    }
  }
}

// Children of lower rank become finished partitions. Those of the node's rank join its partition,
// and the first of them continues its component.
void TreeBuilder::add_node(const SkeletonNode& node, Length rows) {
  const auto is_open = [](const Edge& edge) { return edge.kind == EdgeKind::node; };
  const std::size_t own = open_partitions_ - static_cast<std::size_t>(std::count_if(
                                                 edges_.begin(), edges_.end(), is_open));
  open_partitions_ = own + 1;
  if (partitions_.size() < open_partitions_) partitions_.emplace_back();
  OpenPartition& partition = partitions_[own];

  const unsigned rank = layout_.rank_of(rows);
  PendingNode pending{.depth = node.depth, .first_row = RowNumber(node.rows_before)};
  std::size_t joined = 0;
  for (std::size_t i = 0, next_child = own; i < edges_.size(); ++i) {
    Edge& edge = edges_[i];
    if (!is_open(edge)) continue;
    OpenPartition& child = partitions_[next_child++];
    if (layout_.rank_of(edge.rows) < rank) {
      edge.kind = EdgeKind::partition;
      edge.target = write_partition(child);
      continue;
    }
    SkeletonNode& below = child.skeleton.back();
    below.least_letter = edge.letter;
    below.most_letter = i + 1 < edges_.size() ? static_cast<Code>(edges_[i + 1].letter - 1) : 255;
    below.skips_nodes = child.skipped > 0;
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

  if (joined == 0) {
    partition.skeleton.clear();
    partition.written.reset();
    ++shape_.components;
  }
  partition.top = node;
  partition.skipped = joined == 1 ? partition.skipped + 1 : 0;
  if (joined != 1) {
    pending.skeleton_index = partition.skeleton.size();
    partition.top.subtree_size = static_cast<std::uint8_t>(partition.skeleton.size() + 1);
    partition.skeleton.push_back(partition.top);
  }
  partition.edges.insert(partition.edges.end(), edges_.begin(), edges_.end());
  pending.edges_end = partition.edges.size();
  partition.nodes.push_back(pending);
  if (partition.nodes.size() == layout_.rank_base) write_pending(partition);
  ++shape_.nodes;
  if (written_.size() >= bytes_per_write) hand_over();
}

void TreeBuilder::write_pending(OpenPartition& partition) {
  const std::optional<Jump> below = partition.written;
  std::size_t edges_begin = 0;
  for (std::size_t i = 0; i < partition.nodes.size(); ++i) {
    const PendingNode& node = partition.nodes[i];
    const TreeAddress address = next_address();
    if (node.onward_edge) partition.edges[*node.onward_edge].target = partition.written->target;
    if (node.skeleton_index) partition.skeleton[*node.skeleton_index].node = address;
    std::optional<Jump> jump = i + 1 == layout_.rank_base ? below : std::nullopt;
    if (jump) jump->rows_before -= node.first_row.value;
    write_node(address, node.depth,
               std::span(partition.edges).subspan(edges_begin, node.edges_end - edges_begin), jump,
               written_);
    partition.written = Jump{node.depth, node.first_row.value, address};
    edges_begin = node.edges_end;
  }
  partition.nodes.clear();
  partition.edges.clear();
}

TreeAddress TreeBuilder::write_partition(OpenPartition& partition) {
  write_pending(partition);
  std::vector<SkeletonNode>& skeleton = partition.skeleton;
  if (partition.skipped > 0) {
    partition.top.node = partition.written->target;
    partition.top.subtree_size = static_cast<std::uint8_t>(skeleton.size() + 1);
    skeleton.push_back(partition.top);
  }
  for (SkeletonNode& node : skeleton) node.rows_before -= partition.top.rows_before;
  const TreeAddress address = next_address();
  Skeleton::write(address, skeleton, written_);
  ++shape_.partitions;
  return address;
}

}  // namespace sapwood
