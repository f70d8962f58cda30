// Copying the distinct phrases in parallel, and sorting them.

#include "phrases/dictionary.hpp"

#include "sort/bucket_sorter.hpp"
#include "text/letter_packer.hpp"

namespace sapwood {
namespace {

void flip_bits(std::uint64_t* words, Position begin, Length count) {
  for (Length at = begin.value, end = at + count; at < end; at = (at | 63) + 1) {
    words[at / 64] ^= ~std::uint64_t{0} >> (64 - std::min<Length>(end - at, 64)) << at % 64;
  }
}

Length suffixes_of(const PhraseSpan& phrase, Length window) {
  return phrase.length - (phrase.opens_segment ? 0 : 1) - (phrase.closes_segment ? 0 : window - 1);
}

// Places entries one after the other, from a multiple of 64 on. An entry has the cells from that of
// its first letter to that of its anchor.
class Placer {
 public:
  Placer(Position first, Length window) : next_(first + 1), window_(window) {}

  Position place(const PhraseSpan& phrase) {
    const Position at = next_;
    const Position last = at + (phrase.length - (phrase.closes_segment ? 0 : window_));
    constexpr Length cell_size = Dictionary::cell_size;
    next_ = std::max(at + phrase.length + 1, Position((last.value / cell_size + 1) * cell_size));
    return at;
  }
  Position end() const { return next_; }

 private:
  Position next_;
  Length window_;
};

void copy_letters(const LetterView& letters, const PhraseSpan& phrase, std::uint64_t* words,
                  Position to) {
  const unsigned bits = letters.letter_bits();
  for (Length done = 0; done < phrase.length; done += letters.letters_per_word()) {
    std::uint64_t codes = letters.window(phrase.begin + done);
    const Length left = phrase.length - done;
    if (left < letters.letters_per_word()) codes &= letters.first_letters(left);
    const std::uint64_t bit = (to.value + done) * bits;
    words[bit / 64] |= codes >> bit % 64;
    words[bit / 64 + 1] = codes << 1 << (63 - bit % 64);
  }
}

}  // namespace

std::uint64_t DictionarySize::bytes(unsigned letter_bits) const {
  return positions * (letter_bits + 2) / 8;
}

// A part is padded with sentinels, so that no two tasks write to one word of letters or bits.
std::vector<DictionarySize> Dictionary::lay_out(const PhraseCuts& cuts,
                                                std::span<const PhraseNumber> originals) {
  std::vector<DictionarySize> sizes(divide_up(cuts.size(), phrases_per_task) + 1);
  parallel_blocks(cuts.size(), phrases_per_task, [&](Length begin, Length end) {
    DictionarySize own;
    Placer placer(Position(0), cuts.window());
    for (Length i = begin; i < end; ++i) {
      if (originals[i] != i) continue;
      const PhraseSpan phrase = cuts[i];
      placer.place(phrase);
      ++own.entries;
      own.suffixes += suffixes_of(phrase, cuts.window());
      own.longest = std::max(own.longest, phrase.length);
    }
    own.positions = (placer.end().value / 64 + 2) * 64;
    sizes[begin / phrases_per_task + 1] = own;
  });
  for (std::size_t i = 1; i < sizes.size(); ++i) {
    sizes[i].entries += sizes[i - 1].entries;
    sizes[i].positions += sizes[i - 1].positions;
    sizes[i].suffixes += sizes[i - 1].suffixes;
    sizes[i].longest = std::max(sizes[i].longest, sizes[i - 1].longest);
  }
  return sizes;
}

Dictionary::Dictionary(const PhraseCuts& cuts, Alphabet alphabet,
                       std::span<const DictionarySize> layout, std::span<PhraseNumber> phrases)
    : owned_(Letters::sentinel_word_count(layout.back().positions)),
      owned_count_(layout.back().suffixes),
      size_(layout.back().entries),
      cells_(layout.back().positions / cell_size) {
  const Length size = layout.back().positions;
  Buffer<std::uint64_t> words(Letters::word_count(alphabet, size));
  Buffer<std::uint64_t> sentinels(owned_.size());
  Buffer<PhraseNumber> entries(phrases.size());
  parallel_blocks(cuts.size(), phrases_per_task, [&](Length begin, Length end) {
    const DictionarySize before = layout[begin / phrases_per_task];
    const Position first(before.positions);
    const Position last(layout[begin / phrases_per_task + 1].positions);
    flip_bits(sentinels.data(), first, last - first);
    Placer placer(first, cuts.window());
    for (Length i = begin, entry = before.entries; i < end; ++i) {
      if (phrases[i] != i) continue;
      const PhraseSpan phrase = cuts[i];
      const Position at = placer.place(phrase);
      copy_letters(cuts.letters(), phrase, words.data(), at);
      flip_bits(sentinels.data(), at, phrase.length);
      flip_bits(owned_.data(), at + (phrase.opens_segment ? 0 : 1),
                suffixes_of(phrase, cuts.window()));
      entries[i] = static_cast<PhraseNumber>(entry++);
      const Length anchor = at.value + (cuts.anchor(i) - phrase.begin);
      for (Length cell = at.value / cell_size; cell <= anchor / cell_size; ++cell) {
        cells_[cell] = {entries[i], static_cast<std::uint32_t>(anchor - cell * cell_size)};
      }
    }
  });
  parallel_blocks(cuts.size(), phrases_per_task, [&](Length begin, Length end) {
    for (Length i = begin; i < end; ++i) phrases[i] = entries[phrases[i]];
  });
  Buffer<std::uint64_t> next_sentinels = tabulate_next_sentinels(sentinels.span(), size);
  letters_ = {alphabet, size, Column(std::move(words)), Column(std::move(sentinels)),
              Column(std::move(next_sentinels))};
}

// Those entries begin with the only letters after a sentinel that are not owned.
Buffer<PhraseNumber> Dictionary::rank_entries(const SortOptions& options) const {
  const LetterView view = letters_.view();
  Buffer<std::uint64_t> beginnings(owned_.size());
  parallel_blocks(letters_.size / 64, phrases_per_task, [&](Length begin, Length end) {
    for (Length i = begin; i < end; ++i) {
      const std::uint64_t sentinels = view.sentinel_bits(Position(64 * i));
      const std::uint64_t after =
          i == 0 ? sentinels << 1 : view.sentinel_bits(Position(64 * i - 1));
      beginnings[i] = after & ~sentinels & ~owned_[i];
    }
  });
  BucketSorter sorter(letters_, {beginnings.data(), size()},
                      {options.range_rows, options.pass_rows, options.extension}, 0);
  Stage stage("sorting", sorter.rows(), "phrases", Stage::Pace::told);
  Buffer<PhraseNumber> ranks(size());
  PhraseNumber next = 0;
  sort_with_states<std::vector<PhraseNumber>>(
      [&](const RowSink& sink) {
        sorter.run({RowNumber(0), sorter.rows()}, sink, stage);
      },
      [&](std::span<const Row> rows, std::vector<PhraseNumber>& entries) {
        entries.resize(rows.size());
        std::ranges::transform(rows, entries.begin(), [&](Row row) {
          return cells_[row.position().value / cell_size].entry;
        });
      },
      [&](const std::vector<PhraseNumber>& entries) {
        for (const PhraseNumber entry : entries) ranks[entry] = next++;
      });
  return ranks;
}

}  // namespace sapwood
