// Sums up each LCP interval from its children: its first places, its BWT symbol, and its documents
// by Hui's method.

#include "repeats/repeat_walk.hpp"

#include "tree/suffix_tree.hpp"

namespace sapwood::detail {

RepeatQuery::RepeatQuery(const Index& index, const RepeatOptions& wanted, bool also_left_extensible)
    : text(index.text()),
      options(wanted),
      right_maximal(also_left_extensible),
      scan(text, index.tree().rows,
           {wanted.min_length, wanted.forward_only, !right_maximal, wanted.tuning.task_size,
            wanted.shard}) {}

void RepeatWalk::load(const RepeatQuery& query, std::size_t part) {
  query_ = &query;
  rows_before_ += rows_.size();
  query.scan.read(part, rows_);
  if (query.min_documents > 0) last_row_of_document_.resize(query.text.documents.size());
  // Origins are looked up in a loop of their own, so that with many records the cache misses
  // overlap.
  origins_.resize(rows_.size());
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    origins_[row] = query.scan.records().origin_of(rows_[row].position());
  }
}

void RepeatWalk::run(const Visit& visit) {
  const bool counts_documents = query_->min_documents > 0;
  walk_.run(
      rows_.span(),
      [&](std::size_t row, std::span<Branch<RepeatSummary>> earlier) {
        if (counts_documents) note_document(row, earlier);
        return RepeatSummary{FirstRows::of(origins_[row]), 0, rows_[row].suffix.bwt_symbol()};
      },
      [&](const RepeatNode& node) {
        RepeatSummary all = node.children.front().summary;
        for (const auto& child : node.children.subspan(1)) {
          all.first.add(child.summary.first);
          all.repeated_documents += child.summary.repeated_documents;
          all.bwt_symbol = all.bwt_symbol == child.summary.bwt_symbol ? all.bwt_symbol : no_letter;
        }
        if (all.bwt_symbol == no_letter || query_->right_maximal) report(node, all, visit);
        return all;
      });
}

// Hui's method: two successive rows of a document count as one at their lowest common ancestor and
// above. That ancestor is the parent of the branch that holds the earlier row.
void RepeatWalk::note_document(std::size_t row, std::span<Branch<RepeatSummary>> earlier) {
  constexpr std::size_t rows_ahead = 16;
  Length* last_rows = last_row_of_document_.data();
  prefetch(last_rows + origins_[std::min(row + rows_ahead, rows_.size() - 1)].document);
  const Length last = std::exchange(last_rows[origins_[row].document], rows_before_ + row);
  if (earlier.empty() || last < rows_before_ + earlier.front().first_row) return;
  const auto after =
      std::ranges::upper_bound(earlier, last - rows_before_, {}, &Branch<RepeatSummary>::first_row);
  ++std::prev(after)->summary.repeated_documents;
}

void RepeatWalk::report(const RepeatNode& node, const RepeatSummary& summary,
                        const Visit& visit) const {
  const Position reverse = summary.first.reverse_start(node.depth);
  const Strand strand = summary.first.forward <= reverse ? Strand::forward : Strand::reverse;
  // The reverse complement is a node too, and stands for both.
  if (strand == Strand::reverse && !query_->right_maximal) return;
  const Length copies = summary.first.copies(node.row_count(), node.depth);
  const Length documents =
      query_->min_documents > 0 ? node.row_count() - summary.repeated_documents : 0;
  if (!query_->options.allows(copies) || documents < query_->min_documents) return;
  const Position start = std::min(summary.first.forward, reverse);
  visit({query_->scan.records().place_of(start, node.depth, strand), node.depth, copies, documents},
        node);
}

Place RepeatWalk::place_of(std::size_t row, Length length) const {
  return query_->scan.records().place_of(origins_[row].start(length), length, origins_[row].strand);
}

void RepeatWalk::push_copies(const Repeat& repeat, const RepeatNode& node,
                             ResultStream<RepeatCopy>& stream) {
  const bool palindrome = repeat.copies != node.row_count();
  copies_.resize(0);
  for (std::size_t row = node.first_row(); row < node.end_row; ++row) {
    const bool reverse = origins_[row].strand == Strand::reverse;
    if (reverse && palindrome) continue;
    copies_.push_back(origins_[row].start(repeat.length).value << 1 | (reverse ? 1U : 0U));
  }
  std::ranges::sort(copies_.span());
  Length number = 0;
  for (const std::uint64_t copy : copies_.span()) {
    const Strand strand = (copy & 1) == 0 ? Strand::forward : Strand::reverse;
    stream.push({query_->scan.records().place_of(Position(copy >> 1), repeat.length, strand),
                 repeat.length, ++number, repeat.copies});
  }
}

}  // namespace sapwood::detail
