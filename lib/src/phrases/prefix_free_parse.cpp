// The steps of making a parse: naming the phrases, sorting the names, and listing the occurrences.

#include "phrases/prefix_free_parse.hpp"

#include <numeric>
#include <stdexcept>

#include "job/progress.hpp"
#include "phrases/parse_sorter.hpp"
#include "sort/induced_sort.hpp"
#include "sort/sort_plan.hpp"

namespace sapwood {
namespace {

// At the peak, a phrase has its cut, its entry, its rank, its place and its row.
constexpr std::uint64_t bytes_per_phrase_to_make = 44;
constexpr std::uint64_t bytes_per_phrase_to_keep = 22;

// Returns the phrases in the order of their anchors' suffixes. The suffix at an anchor is spelled
// by the phrases that follow it, so each anchor is named after the next one. A sentinel matches
// nothing, and gets a name of its own.
Buffer<PhraseNumber> sort_anchors(const PhraseCuts& cuts, std::span<const PhraseNumber> entries,
                                  Buffer<PhraseNumber> entry_ranks) {
  std::vector<PhraseNumber> sentinels(divide_up(cuts.size(), phrases_per_task) + 1);
  parallel_blocks(cuts.size(), phrases_per_task, [&](Length begin, Length end) {
    PhraseNumber count = 0;
    for (Length i = begin; i < end; ++i) count += cuts.ends_at_sentinel(i) ? 1U : 0U;
    sentinels[begin / phrases_per_task + 1] = count;
  });
  std::partial_sum(sentinels.begin(), sentinels.end(), sentinels.begin());
  Buffer<PhraseNumber> names(cuts.size());
  Buffer<PhraseNumber> order(cuts.size());
  parallel_blocks(cuts.size(), phrases_per_task, [&](Length begin, Length end) {
    // The first touch of memory is slow, and SA-IS has one thread.
    std::fill(&order[begin], order.data() + end, 0);
    PhraseNumber next = sentinels[begin / phrases_per_task];
    for (Length i = begin; i < end; ++i) {
      names[i] = cuts.ends_at_sentinel(i) ? next++ : sentinels.back() + entry_ranks[entries[i + 1]];
    }
  });
  const auto name_count = static_cast<PhraseNumber>(sentinels.back() + entry_ranks.size());
  entry_ranks = {};
  induced_sort(names.span(), name_count, order.span());
  return order;
}

// A counting sort of the ranks by entry. An entry's ranks lie close together, so threads seldom
// meet at its counter, and most lists come out in order.
// Returns where each list begins.
Buffer<PhraseNumber> list_occurrences(std::span<const PhraseNumber> entries,
                                      std::span<PhraseNumber> order, PrefixFreeParse& parse) {
  Buffer<PhraseNumber> starts(parse.dictionary.size() + 2);
  const auto count_in = [&](Length offset, const auto& counted) {
    parallel_blocks(order.size(), phrases_per_task, [&](Length begin, Length end) {
      constexpr Length ahead = 16;
      for (Length rank = begin, next = begin; rank < end; rank = next) {
        prefetch(&starts[order[std::min(rank + ahead, end - 1)] + offset]);
        while (next < end && order[next] == order[rank]) ++next;
        const std::atomic_ref counter(starts[order[rank] + offset]);
        counted(
            rank, next,
            counter.fetch_add(static_cast<PhraseNumber>(next - rank), std::memory_order_relaxed));
      }
    });
  };
  parallel_blocks(order.size(), phrases_per_task, [&](Length begin, Length end) {
    for (Length rank = begin; rank < end; ++rank) order[rank] = entries[order[rank]];
  });
  count_in(2, [](Length, Length, Length) {});
  std::partial_sum(starts.data(), starts.data() + starts.size(), starts.data());
  parse.lists.resize(order.size());
  PhraseNumber* lists = parse.lists.data();
  count_in(1, [&](Length rank, Length end, Length place) {
    std::iota(lists + place, lists + place + (end - rank), static_cast<PhraseNumber>(rank));
  });
  parallel_blocks(parse.dictionary.size(), phrases_per_task, [&](Length begin, Length end) {
    for (Length entry = begin; entry < end; ++entry) {
      const std::span list(lists + starts[entry], lists + starts[entry + 1]);
      if (!std::ranges::is_sorted(list)) std::ranges::sort(list);
    }
  });
  return starts;
}

void fill_cells(std::span<const PhraseNumber> starts, PrefixFreeParse& parse) {
  const Buffer<Dictionary::Cell> cells = parse.dictionary.take_cells();
  parse.cells.resize(cells.size());
  parallel_blocks(cells.size(), phrases_per_task, [&](Length begin, Length end) {
    for (Length i = begin; i < end; ++i) {
      const PhraseNumber first = starts[cells[i].entry];
      const Length count = starts[cells[i].entry + 1] - first;
      const PhraseNumber rank = parse.lists[first];
      parse.cells[i] =
          count > 1 ? PhrasePlaces{cells[i].to_anchor, first, count}
                    : PhrasePlaces{cells[i].to_anchor, rank,
                                   PhrasePlaces::once | parse.anchors.data()[rank].anchor.value};
    }
  });
}

}  // namespace

std::uint64_t PrefixFreeParse::bytes_for(Length phrases, const DictionarySize& dictionary,
                                         unsigned letter_bits, const SortOptions& options) {
  const Length cells = dictionary.positions / Dictionary::cell_size;
  const std::uint64_t to_rank = phrases * (sizeof(Position) + 2 * sizeof(PhraseNumber)) +
                                dictionary.positions / 8 +
                                SortPlan::least_bytes(dictionary.entries, options);
  const std::uint64_t to_make =
      cells * sizeof(Dictionary::Cell) + std::max(to_rank, phrases * bytes_per_phrase_to_make);
  const std::uint64_t to_sort = phrases * bytes_per_phrase_to_keep +
                                least_bytes_to_expand(options) +
                                SortPlan::least_bytes(dictionary.suffixes, options);
  return dictionary.bytes(letter_bits) + cells * sizeof(PhrasePlaces) + std::max(to_make, to_sort);
}

std::optional<PrefixFreeParse> PrefixFreeParse::of(const Letters& letters, unsigned gap,
                                                   const SortOptions& options,
                                                   std::uint64_t most_bytes) {
  if (gap > TriggerRule::most_gap) throw std::invalid_argument("trigger_gap must be at most 1024");
  const LetterView view = letters.view();
  const Stage stage("parsing", letters.size, "letters", Stage::Pace::of_loops);
  const PhraseCuts cuts(view, TriggerRule(view, gap),
                        std::min(most_phrases, most_bytes / bytes_per_phrase_to_make));
  if (cuts.size() == 0) return std::nullopt;
  Buffer<PhraseNumber> entries = cuts.find_originals();
  const std::vector<DictionarySize> layout = Dictionary::lay_out(cuts, entries.span());
  if (layout.back().longest >> 31 != 0 ||
      bytes_for(cuts.size(), layout.back(), view.letter_bits(), options) > most_bytes) {
    return std::nullopt;
  }
  Dictionary dictionary(cuts, letters.alphabet, layout, entries.span());
  Buffer<PhraseNumber> order = sort_anchors(cuts, entries.span(), dictionary.rank_entries(options));
  PrefixFreeParse parse{cuts.window(), std::move(dictionary), AnchorRows(cuts, order.span())};
  fill_cells(list_occurrences(entries.span(), order.span(), parse).span(), parse);
  return parse;
}

}  // namespace sapwood
