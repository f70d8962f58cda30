// Listing the cuts, and finding equal phrases in a hash table that all threads share.

#include "phrases/phrase_cuts.hpp"

#include "sapwood/base/parallel.hpp"

namespace sapwood {
namespace {

constexpr Length positions_per_cut_task = Length{1} << 20;

// The first letter from `at` on, or `limit`. A gap may span many tasks, so each looks at its own.
Position next_letter(const LetterView& letters, Position at, Position limit) {
  for (; at < limit; at += 64) {
    const auto skipped = static_cast<unsigned>(std::countr_one(letters.sentinel_bits(at)));
    if (skipped < 64) return std::min(at + skipped, limit);
  }
  return limit;
}

// Appends twice the offset from `begin` of each cut in [begin, end), plus one for a sentinel.
void list_cuts(const LetterView& letters, const TriggerRule& rule, Position begin, Position end,
               std::vector<std::uint32_t>& cuts) {
  const auto add = [&](Position at, unsigned sentinel) {
    cuts.push_back(static_cast<std::uint32_t>(2 * (at - begin) + sentinel));
  };
  rule.find(begin, end, [&](Position at) { add(at, 0); });
  const auto triggers = static_cast<std::ptrdiff_t>(cuts.size());
  const Position last(letters.size() - 1);
  for (Position at = begin + letters.sentinel_distance(begin); at < end;) {
    const Position next = next_letter(letters, at, std::min(end, last) + 1);
    if (at.value == 0 || !letters.is_sentinel(at - 1) || (next == at + 1 && at < last)) add(at, 1);
    if (next > last) break;
    if (next - 1 > at && next - 1 < end) add(next - 1, 1);
    at = next + letters.sentinel_distance(next);
  }
  std::inplace_merge(cuts.begin(), cuts.begin() + triggers, cuts.end());
}

// An open hash table of phrases. An entry has the upper half of a hash, and a number plus one.
class PhraseTable {
 public:
  explicit PhraseTable(const PhraseCuts& cuts)
      : cuts_(cuts), entries_(cuts.size() + cuts.size() / 4 + 1) {}

  void prefetch(std::uint64_t hash) const { sapwood::prefetch(&entries_[home_of(hash)]); }

  // Returns the phrase that equals this one and came first, which may be itself. Thread-safe.
  PhraseNumber insert(Length number, std::uint64_t hash) {
    const std::uint64_t own = hash >> 32 << 32 | (number + 1);
    for (Length slot = home_of(hash);; slot = slot + 1 < entries_.size() ? slot + 1 : 0) {
      const std::atomic_ref entry(entries_[slot]);
      std::uint64_t seen = entry.load(std::memory_order_relaxed);
      if (seen == 0 && entry.compare_exchange_strong(seen, own, std::memory_order_relaxed)) {
        return static_cast<PhraseNumber>(number);
      }
      const PhraseNumber other = static_cast<PhraseNumber>(seen) - 1;
      if ((seen ^ own) >> 32 == 0 && equal(cuts_[number], cuts_[other])) return other;
    }
  }

 private:
  Length home_of(std::uint64_t hash) const {
    __extension__ using Wide = unsigned __int128;
    return static_cast<Length>(Wide{std::rotl(hash, 32)} * entries_.size() >> 64);
  }

  // The letters and the beginning decide how a phrase ends.
  bool equal(const PhraseSpan& one, const PhraseSpan& other) const {
    const LetterView* letters = &cuts_.letters();
    return one.length == other.length && one.opens_segment == other.opens_segment &&
           common_prefix({letters, one.begin}, {letters, other.begin}, one.length) == one.length;
  }

  const PhraseCuts& cuts_;
  Buffer<std::uint64_t> entries_;
};

}  // namespace

std::uint64_t hash_letters(const LetterView& letters, Position begin, Length length) {
  std::uint64_t hash = scramble(length);
  for (; length >= letters.letters_per_word(); length -= letters.letters_per_word()) {
    hash = scramble(std::rotl(hash, 23) ^ letters.window(begin));
    begin += letters.letters_per_word();
  }
  hash = scramble(std::rotl(hash, 23) ^ (letters.window(begin) & letters.first_letters(length)));
  return scramble(hash ^ hash >> 32);
}

PhraseCuts::PhraseCuts(const LetterView& letters, const TriggerRule& rule, Length most)
    : letters_(letters), window_(rule.window()) {
  std::vector<std::vector<std::uint32_t>> parts(divide_up(letters.size(), positions_per_cut_task));
  std::atomic<Length> count = 0;
  parallel_blocks(letters.size(), positions_per_cut_task, [&](Length begin, Length end) {
    if (count > most) return;
    std::vector<std::uint32_t>& part = parts[begin / positions_per_cut_task];
    list_cuts(letters, rule, Position(begin), Position(end), part);
    part.shrink_to_fit();
    count += part.size();
  });
  if (count > most) return;
  std::vector<Length> starts(parts.size() + 1);
  for (std::size_t i = 0; i < parts.size(); ++i) starts[i + 1] = starts[i] + parts[i].size();
  cuts_.resize(count);
  parallel_for(parts.size(), [&](std::size_t i) {
    std::ranges::transform(parts[i], cuts_.data() + starts[i],
                           [&](std::uint32_t cut) { return 2 * i * positions_per_cut_task + cut; });
  });
}

Buffer<PhraseNumber> PhraseCuts::find_originals() const {
  constexpr std::size_t batch = 64;
  PhraseTable table(*this);
  Buffer<PhraseNumber> originals(size());
  parallel_blocks(size(), phrases_per_task, [&](Length begin, Length end) {
    std::array<std::uint64_t, batch> hashes;
    for (; begin < end; begin += batch) {
      const Length count = std::min<Length>(batch, end - begin);
      for (Length i = 0; i < count; ++i) {
        const PhraseSpan phrase = (*this)[begin + i];
        hashes[i] = hash_letters(letters_, phrase.begin, phrase.length);
        table.prefetch(hashes[i]);
      }
      for (Length i = 0; i < count; ++i) originals[begin + i] = table.insert(begin + i, hashes[i]);
    }
  });
  return originals;
}

}  // namespace sapwood
