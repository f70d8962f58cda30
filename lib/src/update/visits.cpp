// Counting searches at their last stored node, and carrying the counts over a rebuild.

#include "update/visits.hpp"

#include <stdexcept>

#include "tree/descent.hpp"
#include "tree/skeleton.hpp"

namespace sapwood {
namespace {

// A hash of a label's length, and of its first and last word of letters.
std::uint64_t key_of(const Letters& letters, Position at, Length length) {
  const unsigned bits = bits_per_letter(letters.alphabet);
  const Length count = std::min<Length>(length, 64 / bits);
  std::uint64_t key = scramble(length + 1);
  for (const Position end : {at, at + (length - count)}) {
    if (count > 0)
      key = scramble(key ^ letters.view(end, count).window(end) >> (64 - count * bits));
  }
  return key;
}

}  // namespace

Length count_visits(const SuffixTree& tree, const Text& patterns, NodeVisits& visits) {
  if (patterns.alphabet() != tree.letters.alphabet) {
    throw std::invalid_argument("the patterns and the index have different alphabets");
  }
  if (tree.root.kind == EdgeKind::slice) return 0;
  constexpr Length records_per_task = 4096;
  const LetterView letters = patterns.letters.view();
  const Length records = patterns.records.size();
  using Nodes = std::vector<NodeVisits::key_type>;
  Length count = 0;
  parallel_in_order<Nodes>(
      divide_up(records, records_per_task),
      [&](std::size_t task, Nodes& nodes) {
        nodes.clear();
        const RecordNumber end(std::min(records, (task + 1) * records_per_task));
        for (RecordNumber record(task * records_per_task); record < end; ++record) {
          const Length length = patterns.record(record).length;
          for (unsigned strand = 0; strand < patterns.strand_count() && length > 0; ++strand) {
            const Position start = patterns.start_of(record, static_cast<Strand>(strand));
            if (letters.sentinel_distance(start) < length) break;
            auto descent = detail::Descent::from_root(tree);
            while (descent.at_record())
              detail::step_down(tree, {{&letters, start}, length}, descent);
            nodes.emplace_back(descent.last_node_row,
                               NodeReader(tree.records, descent.last_node).depth());
          }
        }
        std::ranges::sort(nodes);
      },
      [&](std::size_t, const Nodes& nodes) {
        for (const auto& node : nodes) ++visits[node];
        count += nodes.size();
      });
  return count;
}

VisitsByLetters::VisitsByLetters(const SuffixTree& tree) {
  std::vector<std::pair<Edge, RowNumber>> open;
  if (tree.root.has_target() && tree.root.visits > 0) open.emplace_back(tree.root, RowNumber(0));
  while (!open.empty()) {
    auto [edge, row] = open.back();
    open.pop_back();
    if (edge.kind == EdgeKind::partition) {
      const Skeleton skeleton(tree.records, edge.target);
      edge.target = skeleton[skeleton.root()].node;
    }
    NodeReader node(tree.records, edge.target);
    if (node.own_visits() > 0) {
      visits_[key_of(tree.letters, tree.rows.position(row), node.depth())] += node.own_visits();
    }
    for (Length rows_left = edge.rows; node.has_next();) {
      const Edge child = node.next();
      expect_intact(child.rows > 0 && child.rows <= rows_left,
                    "a node's children have more rows than it has");
      if (child.visits > 0) open.emplace_back(child, row);
      row += child.rows;
      rows_left -= child.rows;
    }
  }
}

Length VisitsByLetters::take(const Letters& letters, Position at, Length length) {
  const auto found = visits_.extract(key_of(letters, at, length));
  return found ? found.mapped() : 0;
}

}  // namespace sapwood
