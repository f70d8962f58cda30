// Exact overlaps, contained reads and the string graph, against brute force.

#include "sapwood/analyses/overlaps.hpp"

#include <gtest/gtest.h>

#include "support/brute_repeats.hpp"

namespace sapwood::test {
namespace {

// Pieces of the sample's letters, with duplicates, palindromes and short ones among them.
Sample reads_from(const Sample& sample, Random& random) {
  std::string genome;
  for (const std::string& record : sample.records) genome += record;
  if (sample.records.size() <= 20 && genome.size() < 300 && random.one_in(4)) return sample;
  Sample reads{sample.options};
  const auto longest = random.pick<std::size_t>({4, 12, 30, 70});
  const auto shortest = random.pick<std::size_t>({0, longest / 2, longest});
  for (std::size_t count = random.between(2, 24); count > 0; --count) {
    std::string read =
        genome.substr(random.below(genome.size() + 1), random.between(shortest, longest));
    if (random.one_in(8) && !reads.records.empty()) read = reads.records.back();
    if (random.one_in(12)) read += reverse_complement(read);
    const bool flip = sample.options.alphabet == Alphabet::dna && random.one_in(3);
    reads.records.push_back(flip ? reverse_complement(read) : read);
  }
  return reads;
}

class BruteOverlaps {
 public:
  BruteOverlaps(const Sample& sample, const OverlapOptions& options) : options_(options) {
    for (RecordNumber record; record.value < sample.records.size(); ++record) {
      for (const Strand strand : strands_of(sample)) {
        reads_.push_back({record, strand, symbols_of(sample, record.value, strand)});
      }
    }
    kept.assign(sample.records.size(), true);
    if (options.drop_contained || options.irreducible) drop_contained();
  }

  std::vector<Overlap> all() {
    std::vector<Overlap> overlaps;
    for (const Read& from : reads_) {
      std::vector<Overlap> own;
      for (const Read& to : reads_) add_overlaps(from, to, own);
      std::ranges::stable_sort(own, std::greater(), &Overlap::length);
      overlaps.insert(overlaps.end(), own.begin(), own.end());
    }
    return overlaps;
  }

  std::vector<bool> kept;
  std::size_t transitive = 0;

 private:
  struct Read {
    RecordNumber record;
    Strand strand;
    Symbols letters;
  };

  void drop_contained() {
    for (const Read& read : reads_) {
      for (const Read& host : reads_) {
        const bool outranks =
            host.letters.size() > read.letters.size() || host.record < read.record;
        if (outranks &&
            (read.letters.empty() || !occurrences(host.letters, read.letters).empty())) {
          kept[read.record.value] = false;
        }
      }
    }
    std::erase_if(reads_, [&](const Read& read) { return !kept[read.record.value]; });
  }

  bool overlap_by(const Read& from, const Read& to, Length length) const {
    return from.record != to.record && length >= options_.min_length &&
           length <= from.letters.size() &&
           shared_length(SymbolView(from.letters).substr(from.letters.size() - length),
                         to.letters) == length;
  }

  bool is_transitive(const Read& from, const Read& to, Length length) const {
    return std::ranges::any_of(reads_, [&](const Read& between) {
      for (Length first = length; first <= between.letters.size(); ++first) {
        if (overlap_by(from, between, first) &&
            overlap_by(between, to, length + between.letters.size() - first)) {
          return true;
        }
      }
      return false;
    });
  }

  void add_overlaps(const Read& from, const Read& to, std::vector<Overlap>& overlaps) {
    const bool given =
        from.strand == to.strand ? from.strand == Strand::forward : from.record < to.record;
    for (Length length = from.letters.size(); given && length > 0; --length) {
      if (!overlap_by(from, to, length)) continue;
      if (options_.irreducible && is_transitive(from, to, length)) {
        ++transitive;
      } else {
        const Length from_start = from.strand == Strand::forward ? from.letters.size() - length : 0;
        const Length to_start = to.strand == Strand::forward ? 0 : to.letters.size() - length;
        overlaps.push_back(
            {{from.record, from_start, from.strand}, {to.record, to_start, to.strand}, length});
      }
      if (!options_.all_lengths) return;
    }
  }

  OverlapOptions options_;
  std::vector<Read> reads_;
};

struct OverlapTotals {
  std::size_t overlaps = 0;
  std::size_t contained = 0;
  std::size_t transitive = 0;
};

OverlapTotals compare_overlaps(OverlapOptions options, std::size_t samples) {
  OverlapTotals totals;
  for_each_sample(samples, 150, [&](const Sample& given, Random& random) {
    const Sample sample = with_random_strands(reads_from(given, random), random);
    options.min_length = random.pick<Length>({1, 2, 3, 5, 9, 33});
    options.all_lengths = random.one_in(3);
    options.tuning = random_work_tuning(random);
    options.extension = random_extension_options(random);
    const Text text = sample.text();
    const OverlapFinder finder(text, options);
    BruteOverlaps brute(sample, options);
    for (RecordNumber read; read.value < sample.records.size(); ++read) {
      EXPECT_EQ(finder.keeps(read), brute.kept[read.value]) << "read " << read.value;
      totals.contained += finder.keeps(read) ? 0 : 1;
    }
    std::vector<Overlap> found;
    finder.find(collect_in(found));
    EXPECT_EQ(found, brute.all());
    totals.overlaps += found.size();
    totals.transitive += brute.transitive;
  });
  return totals;
}

TEST(Overlaps, EqualBruteForce) { EXPECT_GT(compare_overlaps({}, 150).overlaps, 5000); }

TEST(Overlaps, WithoutContainedReadsEqualBruteForce) {
  EXPECT_GT(compare_overlaps({.drop_contained = true}, 200).contained, 1000);
}

TEST(Overlaps, IrreducibleOnesEqualBruteForce) {
  EXPECT_GT(compare_overlaps({.irreducible = true}, 400).transitive, 1000);
}

TEST(Overlaps, AreEstimatedBeforehand) {
  const Text text =
      Sample{{.strands = Strands::both}, std::vector<std::string>(200, "GATTACA")}.text();
  const OverlapFinder finder(text, {.min_length = 7});
  std::vector<Overlap> found;
  finder.find(collect_in(found));
  EXPECT_EQ(found.size(), 200 * 199);
  EXPECT_EQ(finder.estimate(), 200 * 199);
}

}  // namespace
}  // namespace sapwood::test
