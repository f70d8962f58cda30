// The forks of the anchors, and a tree over them for range minima.

#include "phrases/anchor_rows.hpp"

#include "sapwood/base/parallel.hpp"

namespace sapwood {

AnchorRows::AnchorRows(const PhraseCuts& cuts, std::span<const PhraseNumber> order)
    : rows_(order.size()) {
  find_forks(cuts, order);
  sentinels_ = static_cast<Length>(
      std::ranges::partition_point(
          order, [&](PhraseNumber phrase) { return cuts.ends_at_sentinel(phrase); }) -
      order.begin());
  for (Length size = rows_.size() / fanout; size > 0; size /= fanout) {
    Buffer<Fork> level(size);
    parallel_blocks(size, phrases_per_task, [&](Length begin, Length end) {
      for (Length i = begin; i < end; ++i) {
        Fork all = Fork::none();
        for (Length j = 0; j < fanout; ++j) all = all.then(fork_in(levels_.size(), i * fanout + j));
        level[i] = all;
      }
    });
    levels_.push_back(std::move(level));
  }
}

// If an anchor shares the whole next phrase with the one before it in order, the next anchors of
// both share the rest. Among copies, those are mostly neighbours too, and no letter is compared.
void AnchorRows::find_forks(const PhraseCuts& cuts, std::span<const PhraseNumber> order) {
  constexpr Length ahead = 16;
  struct Place {
    PhraseNumber rank;
    PhraseNumber previous;
  };
  Buffer<Place> places(order.size());
  parallel_blocks(order.size(), phrases_per_task, [&](Length begin, Length end) {
    for (Length rank = begin; rank < end; ++rank) {
      places[order[rank]] = {static_cast<PhraseNumber>(rank), order[rank - (rank > 0 ? 1 : 0)]};
    }
  });
  const LetterView letters = cuts.letters();
  // Each task may start with a comparison as long as the text, so they are few.
  const Length task_size = divide_up(order.size(), 8 * thread_count());
  parallel_blocks(order.size(), task_size, [&](Length begin, Length end) {
    Fork known;
    for (Length phrase = begin; phrase < end; ++phrase) {
      cuts.prefetch(places[std::min(phrase + 2 * ahead, end - 1)].previous);
      const Place soon = places[std::min(phrase + ahead, end - 1)];
      letters.prefetch(cuts.anchor(soon.previous));
      prefetch(&rows_[soon.rank]);
      const Place place = places[phrase];
      const Position own = cuts.anchor(phrase);
      Fork fork = known;
      if (known.lcp() == 0 || place.previous != places[phrase - 1].previous + 1) {
        const Position other = cuts.anchor(place.previous);
        const Position from = own + known.lcp();
        const Position other_from = other + known.lcp();
        const Length limit = letters.sentinel_distance(other_from, letters.sentinel_distance(from));
        const Length more = common_prefix({&letters, from}, {&letters, other_from}, limit);
        fork = fork_at(letters, other, own, known.lcp() + more);
      }
      rows_[place.rank] = {own, fork};
      const Length step = phrase + 1 < end ? cuts.anchor(phrase + 1) - own : position_mask;
      const bool shares_phrase = fork.lcp() >= step + cuts.window();
      known = shares_phrase ? Fork(fork.lcp() - step, fork.branch(), fork.previous_ends()) : Fork();
    }
  });
}

Fork AnchorRows::join_forks(Length begin, Length end) const {
  // Those of sentinels, which are many among short records, are all the same.
  if (end <= sentinels_) return rows_[begin].fork;
  Fork left = Fork::none();
  Fork right = Fork::none();
  std::size_t level = 0;
  for (; end - begin > 2 * fanout; ++level, begin /= fanout, end /= fanout) {
    while (begin % fanout != 0) left = left.then(fork_in(level, begin++));
    while (end % fanout != 0) right = fork_in(level, --end).then(right);
  }
  while (begin < end) left = left.then(fork_in(level, begin++));
  return left.then(right);
}

}  // namespace sapwood
