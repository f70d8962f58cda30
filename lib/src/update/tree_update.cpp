// The walk over the old tree that feeds a TreeBuilder, and opens only the subtrees that change.

#include "update/tree_update.hpp"

#include "tree/tree_builder.hpp"
#include "update/text_update.hpp"

namespace sapwood {
namespace {

// Walks the old tree in order, and hands the builder the new rows in blocks that are as long as
// they can be. The nodes tell the fork of each block's first row, so leaf pages are read only where
// rows change, and for the representatives of new skeleton nodes.
class TreeUpdate {
 public:
  TreeUpdate(Transaction& transaction, std::span<const RowEdit> edits, const NodeVisits& visits,
             const Text* added)
      : tree_(transaction.old().tree()),
        header_(transaction.header()),
        section_(transaction.section(tree_section)),
        repacking_(section_.size() >= 3 * header_.packed_tree_size ||
                   header_.visit_halvings != transaction.old().header().visit_halvings),
        edits_(edits),
        visits_(visits),
        added_(added),
        offset_(offset_after(transaction.old().text())),
        builder_(
            header_.layout(), [&](ByteSpan bytes) { section_.append(bytes); },
            {[&](Position at, Length depth) { return head_at(at, depth); },
             repacking_ ? nullptr : &tree_.records, [&](RowNumber row) { return position_of(row); },
             [&](Length depth, RowRange rows, Position) { return take_visits(depth, rows); }}) {}

  void run() {
    if (repacking_) {
      tree_.records.all();
      tree_.letters.view();
      section_.resize(0);
    }
    const Child root{tree_.root, RowNumber(0),
                     tree_.root.rows > 0 ? tree_.rows.row(RowNumber(0)) : Row()};
    root.edge.has_target() ? open_partition(root) : add_slice(root);
    while (!path_.empty()) path_.back().node.has_next() ? take_edge() : close();
    add_inserted(RowNumber(tree_.root.rows));
    const Edge top = builder_.finish();
    header_.root = top.target;
    header_.visits = top.visits;
    header_.shape.nodes += builder_.shape().nodes;
    header_.shape.partitions += builder_.shape().partitions;
    header_.shape.components += builder_.shape().components;
    if (repacking_) header_.packed_tree_size = section_.size();
  }

 private:
  struct Child {
    Edge edge;
    RowNumber first;
    // Its position is 0 if that is not known.
    Row first_row;

    RowNumber end() const { return first + edge.rows; }
  };

  struct OpenNode {
    NodeReader node;
    Child own;
    KeptSubtree place;
    RowNumber next;
    RowNumber first_new_row;
    bool after_ended = false;
    bool has_onward_edge = false;
  };

  void open_partition(const Child& child) {
    const Skeleton skeleton(tree_.records, child.edge.target);
    --header_.shape.partitions;
    open(child, {child.edge.target, skeleton.root(), skeleton[skeleton.root()].node});
  }

  void open(Child child, const KeptSubtree& place) {
    const SkeletonNode below = Skeleton(tree_.records, place.skeleton)[*place.skeleton_index];
    if (below.node == place.node) child.first_row.suffix = {below.representative, no_letter};
    path_.push_back({{tree_.records, place.node}, child, place, child.first, builder_.next_row()});
    --header_.shape.nodes;
  }

  void close() {
    const OpenNode& open = path_.back();
    expect_intact(open.next == open.own.end(), "a node has more rows than its children");
    if (!open.has_onward_edge) --header_.shape.components;
    const auto fresh = visits_.find({open.own.first, open.node.depth()});
    const Length visits = open.node.own_visits() + (fresh != visits_.end() ? fresh->second : 0);
    if (visits > 0 && builder_.next_row() > open.first_new_row) {
      own_visits_[{open.node.depth(), builder_.next_row() - 1}] = visits;
    }
    path_.pop_back();
  }

  // Handles the next child of the deepest open node. A slice goes to the builder as one block, or
  // row by row if it is edited. A stored subtree is kept whole, unless it is edited or visited or
  // the whole tree is being repacked; then it is opened.
  void take_edge() {
    OpenNode& parent = path_.back();
    const Length depth = parent.node.depth();
    Child child{parent.node.next(), parent.next, parent.own.first_row};
    const Edge& edge = child.edge;
    expect_intact(edge.rows > 0 && edge.rows <= parent.own.end() - child.first,
                  "a node's children have more rows than it has");
    if (child.first > parent.own.first) {
      child.first_row = {{}, Fork(depth, symbol_of(edge.letter), parent.after_ended)};
    }
    parent.next = child.end();
    parent.after_ended = edge.kind == EdgeKind::ended;
    if (edge.kind == EdgeKind::ended) return add_ended(child, depth);
    if (edge.kind == EdgeKind::slice)
      return is_edited(child, depth) ? add_slice(child) : add(child);
    const bool changes = repacking_ || is_edited(child, depth) || is_visited(child, depth);
    if (edge.kind == EdgeKind::partition) {
      return changes ? open_partition(child)
                     : add(child, {{.skeleton = edge.target, .visits = edge.visits}});
    }
    // A component is taken apart down to a whole group, so that its nodes stay side by side.
    const bool onward = !std::exchange(parent.has_onward_edge, true);
    const KeptSubtree place = place_of(child, parent);
    if (changes || (onward && !NodeReader(tree_.records, edge.target).jump()))
      return open(child, place);
    add(child, place);
  }

  KeptSubtree place_of(const Child& child, const OpenNode& parent) const {
    KeptSubtree place = parent.place;
    const Skeleton skeleton(tree_.records, place.skeleton);
    if (skeleton[*place.skeleton_index].node == place.node) {
      place.skeleton_index = skeleton.child(*place.skeleton_index, child.edge.letter);
      expect_intact(place.skeleton_index.has_value(), "a skeleton differs from its partition");
    }
    place.node = child.edge.target;
    place.rows_before += child.first - parent.own.first;
    place.visits = child.edge.visits;
    return place;
  }

  // A row that is inserted next to a child belongs to it if they share more than its parent's
  // depth.
  bool is_edited(const Child& child, Length parent_depth) const {
    auto edit = std::ranges::partition_point(edits_, [&](const RowEdit& one) {
      return one.at == child.first && one.kind == RowEdit::Kind::insert;
    });
    const auto is = [&](RowEdit::Kind kind, RowNumber at) {
      return edit != edits_.end() && edit->kind == kind && edit->at == at;
    };
    if (is(RowEdit::Kind::refork, child.first) && edit++->row.lcp() > parent_depth) return true;
    if (is(RowEdit::Kind::insert, child.end())) return edit->row.lcp() > parent_depth;
    return edit != edits_.end() && edit->at < child.end();
  }

  bool is_visited(const Child& child, Length parent_depth) const {
    const auto visited = visits_.upper_bound({child.first, parent_depth});
    return visited != visits_.end() && visited->first.first < child.end();
  }

  void add_slice(const Child& child) {
    expect_intact(child.edge.rows < header_.rank_base, "a slice has too many rows");
    rows_.resize(child.edge.rows);
    tree_.rows.read(child.first, rows_);
    for (std::size_t i = 0; i < rows_.size(); ++i) add({{.rows = 1}, child.first + i, rows_[i]});
  }

  // Adds the suffixes that end at a node. There can be millions, but all except the first have the
  // same fork, so those between two edits are one block and are not read.
  void add_ended(const Child& child, Length depth) {
    add({{.rows = 1}, child.first, child.first_row});
    for (RowNumber row = child.first + 1; row < child.end();) {
      const RowNumber edited =
          edits_.empty() ? child.end() : std::min(edits_.front().at, child.end());
      const Length count = std::max<Length>(edited - row, 1);
      add({{.rows = count}, row, {{}, Fork(depth, no_letter, true)}});
      row += count;
    }
  }

  void add_inserted(RowNumber before) {
    for (; !edits_.empty() && edits_.front().at == before &&
           edits_.front().kind == RowEdit::Kind::insert;
         edits_ = edits_.subspan(1)) {
      builder_.add({edits_.front().row, 1});
    }
  }

  // Adds old rows as one block. Only the first can have an edit.
  void add(const Child& child, const std::optional<KeptSubtree>& kept = {}) {
    add_inserted(child.first);
    RowBlock block{child.first_row, child.edge.rows};
    if (!edits_.empty() && edits_.front().at == child.first) {
      const RowEdit& edit = edits_.front();
      edits_ = edits_.subspan(1);
      if (edit.kind == RowEdit::Kind::erase) return;
      block.first = edit.row;
    }
    if (shifts_.empty() ||
        shifts_.back().second - shifts_.back().first != child.first - builder_.next_row()) {
      shifts_.emplace_back(builder_.next_row(), child.first);
    }
    kept ? builder_.add(block, *kept) : builder_.add(block);
  }

  Position position_of(RowNumber new_row) const {
    const auto after = std::ranges::upper_bound(shifts_, new_row, {}, &Shift::first);
    expect_intact(after != shifts_.begin(), "a row holds no suffix");
    return tree_.rows.position(std::prev(after)->second + (new_row - std::prev(after)->first));
  }

  std::uint32_t head_at(Position at, Length depth) const {
    const bool is_new = added_ != nullptr && at.value > offset_;
    return is_new ? head_of(added_->letters, at - offset_, depth)
                  : head_of(tree_.letters, at, depth);
  }

  Length take_visits(Length depth, RowRange rows) {
    const auto found = own_visits_.lower_bound({depth, rows.first});
    if (found == own_visits_.end() || found->first >= std::pair(depth, rows.end())) return 0;
    return own_visits_.extract(found).mapped();
  }

  // A new row and the old row that it was. The rows after it keep that difference up to the next
  // Shift.
  using Shift = std::pair<RowNumber, RowNumber>;

  const SuffixTree& tree_;
  Header& header_;
  SectionEditor& section_;
  bool repacking_;
  // The edits that are still to come.
  std::span<const RowEdit> edits_;
  const NodeVisits& visits_;
  const Text* added_;
  Length offset_;
  TreeBuilder builder_;
  std::vector<OpenNode> path_;
  std::vector<Row> rows_;
  std::vector<Shift> shifts_;
  // The own visits of opened nodes, by their depth and a new row under them, until the builder asks
  // for them.
  std::map<std::pair<Length, RowNumber>, Length> own_visits_;
};

// Halves the weight of a visit until the visits leave the root's rank as it is. Were the root to
// rise in rank, every query would have one more partition to cross.
void weigh_visits(Header& header, const NodeVisits& visits) {
  Length total = header.visits;
  for (const auto& [node, count] : visits) total += count;
  const unsigned rank = header.layout().rank_of(header.rows, 0);
  header.visit_halvings = 0;
  while (header.visit_halvings < 63 && header.layout().rank_of(header.rows, total) > rank)
    ++header.visit_halvings;
}

}  // namespace

void update_tree(Transaction& transaction, std::span<const RowEdit> edits, const NodeVisits& visits,
                 const Text* added) {
  if (!visits.empty()) weigh_visits(transaction.header(), visits);
  if (!edits.empty() || !visits.empty()) TreeUpdate(transaction, edits, visits, added).run();
}

}  // namespace sapwood
