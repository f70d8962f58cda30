// Sampling a text, and the costs that are foretold from the sample.

#include "phrases/redundancy.hpp"

#include "phrases/prefix_free_parse.hpp"
#include "sapwood/base/parallel.hpp"

namespace sapwood {
namespace {

constexpr std::array<unsigned, 4> trigger_gaps = {12, 24, 48, 96};
constexpr Length least_parsed_size = Length{1} << 20;
constexpr Length positions_per_sample_task = Length{1} << 20;
constexpr std::uint32_t positions_per_seed = 512;
constexpr Length wanted_samples = Length{1} << 14;

// Nanoseconds, as measured on collections of bacteria and fungi. The direct method pays for a
// suffix that has a copy over the shortest span, and again if it has one over the longest.
constexpr double cost_per_dictionary_suffix = 80;
constexpr double cost_per_phrase = 300;
constexpr double cost_per_expanded_row = 15;
constexpr double cost_per_direct_row = 40;
constexpr double cost_per_short_copy = 70;
constexpr double cost_per_long_copy = 350;

// A letter is new to the dictionary if anything differs in the phrase around it, which is longer
// than the mean phrase.
Length span_for(const LetterView& letters, unsigned gap) {
  return TriggerRule::spacing_for(gap) * 5 / 4 + TriggerRule(letters, gap).window();
}

struct SampledStrings {
  // For each gap, the hashes of the strings of its span. One that a sentinel cuts short is taken
  // for new: short records, such as reads, gain nothing from a parse.
  std::array<std::vector<std::uint64_t>, trigger_gaps.size()> hashes;
};

SampledStrings sample_strings(const LetterView& letters) {
  const TriggerRule rule(letters, trigger_gaps.front(), positions_per_seed);
  const Length thinning = letters.size() / positions_per_seed / wanted_samples + 1;
  // A tandem repeat is sampled in every period or not at all, and must not outweigh the rest.
  const Length most = 4 * positions_per_sample_task / positions_per_seed / thinning + 4;
  SampledStrings all;
  const auto sample = [&](std::size_t task, SampledStrings& own) {
    own = {};
    const Position begin(task * positions_per_sample_task);
    const Position end = std::min(begin + positions_per_sample_task, Position(letters.size()));
    rule.find(begin, end, [&](Position at) {
      if (own.hashes[0].size() == most) return;
      if ((hash_letters(letters, at, rule.window()) >> 32) * thinning >> 32 != 0) return;
      for (std::size_t i = 0; i < trigger_gaps.size(); ++i) {
        const Length span = span_for(letters, trigger_gaps[i]);
        const bool whole = letters.sentinel_distance(at, span) == span;
        own.hashes[i].push_back(whole ? hash_letters(letters, at, span) : at.value);
      }
    });
  };
  parallel_in_order<SampledStrings>(
      divide_up(letters.size(), positions_per_sample_task), sample,
      [&](std::size_t, const SampledStrings& own) {
        for (std::size_t i = 0; i < trigger_gaps.size(); ++i) {
          all.hashes[i].insert(all.hashes[i].end(), own.hashes[i].begin(), own.hashes[i].end());
        }
      });
  return all;
}

double distinct_share(std::span<std::uint64_t> hashes) {
  kernels::sort_keys(hashes);
  const auto distinct = std::unique(hashes.begin(), hashes.end()) - hashes.begin();
  return static_cast<double>(distinct + 1) / static_cast<double>(hashes.size() + 1);
}

bool should_fit(const LetterView& letters, unsigned gap, double share, const SortOptions& options,
                std::uint64_t most_bytes) {
  const Length spacing = TriggerRule::spacing_for(gap);
  const Length phrases = letters.size() / spacing;
  const auto entries = static_cast<Length>(share * static_cast<double>(phrases));
  const DictionarySize size{entries, entries * (spacing + TriggerRule(letters, gap).window() + 1),
                            entries * spacing};
  const std::uint64_t bytes =
      PrefixFreeParse::bytes_for(phrases, size, letters.letter_bits(), options);
  return phrases + phrases / 8 <= PrefixFreeParse::most_phrases && bytes + bytes / 8 <= most_bytes;
}

}  // namespace

unsigned choose_trigger_gap(const LetterView& letters, const SortOptions& options,
                            std::uint64_t most_bytes) {
  if (letters.size() < least_parsed_size) return 0;
  SampledStrings sample = sample_strings(letters);
  std::array<double, trigger_gaps.size()> shares{};
  std::ranges::transform(sample.hashes, shares.begin(), distinct_share);
  // Where most rows are left out, the rest takes about half as long, and the parse as long as ever.
  const double phrase_cost = cost_per_phrase * (options.only_repeats_of > 0 ? 2 : 1);
  unsigned best = 0;
  double least_cost = cost_per_direct_row + cost_per_short_copy * (1 - shares.front()) +
                      cost_per_long_copy * (1 - shares.back());
  for (std::size_t i = 0; i < trigger_gaps.size(); ++i) {
    const unsigned gap = trigger_gaps[i];
    const double share = shares[i];
    const double cost = cost_per_expanded_row + cost_per_dictionary_suffix * share +
                        phrase_cost / static_cast<double>(TriggerRule::spacing_for(gap));
    if (cost >= least_cost || !should_fit(letters, gap, share, options, most_bytes)) continue;
    best = gap;
    least_cost = cost;
  }
  return best;
}

}  // namespace sapwood
