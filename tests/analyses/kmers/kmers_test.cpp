// K-mer counts, the k-mer index and the de Bruijn graph, against their definitions.

#include "sapwood/analyses/kmers.hpp"

#include <gtest/gtest.h>

#include <set>

#include "kmers/bit_string.hpp"
#include "sapwood/analyses/de_bruijn.hpp"
#include "sapwood/analyses/kmer_index.hpp"
#include "support/brute_repeats.hpp"
#include "support/brute_tree.hpp"

namespace sapwood::test {
namespace {

// A sample on random strands, and its k-mers by their definition.
struct KmerCase {
  KmerCase(const Sample& given, Random& random, Length length)
      : sample(with_random_strands(given, random)),
        k(length),
        forward_only(random.one_in(4)),
        both(sample.options.strands == Strands::both && !forward_only) {
    for (RecordNumber record; record.value < sample.records.size(); ++record) {
      const Symbols text = symbols_of(sample, record.value, Strand::forward);
      for (std::size_t at = 0; at + k <= text.size(); ++at) {
        const SymbolView symbols = SymbolView(text).substr(at, k);
        if (symbols.find(u'\0') != SymbolView::npos) continue;
        const std::string kmer = spelled(symbols, sample.options.alphabet);
        as_written[kmer].push_back({record, at});
        const bool flipped = canonical(kmer) != kmer;
        places[canonical(kmer)].push_back(
            {record, at, flipped ? Strand::reverse : Strand::forward});
      }
    }
  }

  std::string canonical(const std::string& kmer) const {
    return both ? std::min(kmer, reverse_complement(kmer)) : kmer;
  }

  Sample sample;
  Length k;
  bool forward_only;
  bool both;
  std::map<std::string, std::vector<Place>> places;
  std::map<std::string, std::vector<Place>> as_written;
};

struct IndexedKmerCase : KmerCase {
  IndexedKmerCase(const Sample& given, Random& random, Length least_k)
      : KmerCase(
            given, random,
            std::max(least_k, random.pick<Length>({1, 2, 3, 4, 5, 6, 9, 12, 32, 33, 70, 260}))),
        index(build_index(sample.text(), random_index_options(random))) {}

  Index index;
};

KmerOptions random_kmer_options(const KmerCase& given, Random& random) {
  return {given.k, random.pick<Length>({0, 1, 1, 2, 3}),
          random.pick<Length>({3, ~Length{0}, ~Length{0}}), given.forward_only,
          random_work_tuning(random)};
}

// `source` is `text`, or its index.
template <class TextOrIndex>
void expect_kmers(const KmerCase& given, const TextOrIndex& source, const Text& text,
                  const KmerOptions& options) {
  std::vector<std::pair<std::string, Length>> counts;
  std::vector<std::tuple<std::string, Length, Place>> places;
  std::map<Length, Length> histogram;
  for (const auto& [kmer, own] : given.places) {
    if (own.size() < options.min_count || own.size() > options.max_count) continue;
    counts.emplace_back(kmer, own.size());
    for (const Place& place : own) places.emplace_back(kmer, own.size(), place);
    ++histogram[own.size()];
  }
  const auto letters = [&](const Kmer& kmer) { return text.letters.spell(kmer.letters, given.k); };
  decltype(counts) found_counts;
  count_kmers(source, options, [&](std::span<const Kmer> kmers) {
    for (const Kmer& kmer : kmers) found_counts.emplace_back(letters(kmer), kmer.count);
  });
  ASSERT_EQ(found_counts, counts);
  decltype(places) found_places;
  find_kmer_places(source, options, [&](std::span<const KmerPlace> more) {
    for (const auto& [kmer, place] : more)
      found_places.emplace_back(letters(kmer), kmer.count, place);
  });
  ASSERT_EQ(found_places, places);
  std::vector<HistogramBar> bars;
  bars.reserve(histogram.size());
  for (const auto& [count, kmers] : histogram) bars.push_back({count, kmers});
  ASSERT_TRUE(kmer_histogram(source, options) == bars);
}

TEST(Kmers, OfAnIndexEqualTheDefinition) {
  for_each_sample(70, 900, [](const Sample& sample, Random& random) {
    const IndexedKmerCase given(sample, random, 1);
    expect_kmers(given, given.index, given.index.text(), random_kmer_options(given, random));
  });
}

// The lengths lie around those of a prefix, a key and a word, and the longest that is sorted.
TEST(Kmers, OfATextEqualTheDefinition) {
  for_each_sample(150, 900, [](const Sample& sample, Random& random) {
    const KmerCase given(sample, random,
                         random.one_in(2) ? random.between(1, 40)
                                          : random.pick<Length>({2, 8, 32, 33, 64, 101, 256, 257}));
    const Text text = given.sample.text();
    KmerOptions options = random_kmer_options(given, random);
    // Smaller tasks would only make more buckets that are empty.
    options.tuning.task_size = std::max<Length>(options.tuning.task_size, 50);
    expect_kmers(given, text, text, options);
    if (text.alphabet() != Alphabet::dna) return;
    const Strands other = text.strands == Strands::both ? Strands::forward : Strands::both;
    ASSERT_TRUE(kmer_histogram(with_strands(text, other), text.strands, options) ==
                kmer_histogram(text, options));
  });
}

// The two strands of such a k-mer agree in more than a word.
TEST(Kmers, OfATextTakeTheLesserStrandOfNearPalindromes) {
  Random random(3);
  const std::string arm = random.letters("ACGT", 70);
  Sample sample{{.strands = Strands::both}, {}};
  for (const char* middle : {"", "A", "T", "AC", "GT", "AT"})
    sample.records.push_back(arm + middle + reverse_complement(arm));
  for (Length k = 64; k < 142; k += 7) {
    const KmerCase given(sample, random, k);
    const Text text = given.sample.text();
    expect_kmers(given, text, text, {.length = k, .forward_only = given.forward_only});
  }
}

TEST(Kmers, OfATextNeedALengthAndStrandsThatExist) {
  const Text protein = Sample{{.alphabet = Alphabet::protein}, {"MKV"}}.text();
  EXPECT_THROW(kmer_histogram(protein, {.length = 0}), std::invalid_argument);
  EXPECT_THROW(kmer_histogram(protein, Strands::both, {.length = 2}), std::invalid_argument);
}

TEST(BitString, HoldsTheCodesOfElias) {
  const auto coded = [](std::uint64_t value, EliasCode code) {
    BitString bits;
    bits.append(value, code);
    std::string digits;
    for (std::uint64_t at = 0; at < bits.size();) digits += "01"[bits.read(at, 1)];
    return digits;
  };
  EXPECT_EQ(coded(1, EliasCode::gamma), "1");
  EXPECT_EQ(coded(5, EliasCode::gamma), "00101");
  EXPECT_EQ(coded(5, EliasCode::delta), "01101");
  for (const EliasCode code : {EliasCode::gamma, EliasCode::delta}) {
    BitString bits;
    for (unsigned shift = 0; shift < 64; ++shift) bits.append(0xDEADBEEF01234567 >> shift, code);
    std::uint64_t at = 0;
    for (unsigned shift = 0; shift < 64; ++shift) {
      ASSERT_EQ(bits.read(at, code), 0xDEADBEEF01234567 >> shift);
    }
    EXPECT_EQ(at, bits.size());
  }
}

TEST(KmerIndex, HoldsEachListInOrder) {
  for_each_sample(25, 900, [](const Sample& sample, Random& random) {
    const IndexedKmerCase given(sample, random, 1);
    const KmerIndex kmers(given.index, given.k, random.pick({EliasCode::gamma, EliasCode::delta}),
                          random_work_tuning(random));
    ASSERT_EQ(kmers.size(), given.as_written.size());
    Length number = 0;
    for (const auto& [kmer, places] : given.as_written) {
      ASSERT_EQ(kmers.find(kmer), number);
      ASSERT_EQ(kmers.kmer(number), kmer);
      ASSERT_EQ(kmers.places(number++), places);
      const std::string other = kmer.substr(1) + 'C';
      ASSERT_EQ(kmers.find(other).has_value(), given.as_written.contains(other));
      ASSERT_EQ(kmers.find(kmer + 'C'), std::nullopt);
    }
  });
}

TEST(KmerIndex, KeepsToItsBoundOnSpace) {
  constexpr Length letters = 200000;
  const Index index = build_index(Sample{{}, {Random(1).letters("ACGT", letters)}}.text());
  const KmerIndex kmers(index, 3, EliasCode::gamma);
  ASSERT_EQ(kmers.size(), 64);
  EXPECT_LT(8 * kmers.bytes(), letters + 2 * letters * 6);
}

// Checks unitigs against the graph of single k-mers.
class PlainDeBruijn {
 public:
  explicit PlainDeBruijn(const KmerCase& given) : given_(given) {
    for (const auto& [kmer, places] : given.places) {
      for (const std::string& way : ways(kmer)) {
        starting_[way.substr(0, given.k - 1)].insert(way);
        ending_[way.substr(1)].insert(way);
      }
    }
  }

  std::vector<std::string> ways(const std::string& letters) const {
    if (given_.both) return {letters, reverse_complement(letters)};
    return {letters};
  }

  // The k-mer that a unitig must go on with.
  std::optional<std::string> forced_after(const std::string& kmer) {
    const std::string shared = kmer.substr(1);
    if (starting_[shared].size() != 1 || ending_[shared].size() != 1) return std::nullopt;
    const std::string& next = *starting_[shared].begin();
    if (is_own_reverse(shared) || is_own_reverse(kmer) || is_own_reverse(next)) return std::nullopt;
    return next;
  }

  void expect_unitig(const Unitig& unitig, std::set<std::string>& seen) {
    const Length k = given_.k;
    Length count = 0;
    for (std::size_t at = 0; at + k <= unitig.letters.size(); ++at) {
      const std::string kmer = unitig.letters.substr(at, k);
      ASSERT_TRUE(given_.places.contains(given_.canonical(kmer)));
      ASSERT_TRUE(seen.insert(given_.canonical(kmer)).second);
      count += given_.places.at(given_.canonical(kmer)).size();
      if (at > 0) ASSERT_EQ(forced_after(unitig.letters.substr(at - 1, k)), kmer);
    }
    ASSERT_EQ(unitig.kmer_count, count);
    ASSERT_GT(count, 0);
    for (const std::string& way : ways(unitig.letters)) {
      // Only a cycle ends where it could go on.
      ASSERT_EQ(forced_after(way.substr(way.size() - k)).value_or(way.substr(0, k)),
                way.substr(0, k));
    }
  }

 private:
  bool is_own_reverse(const std::string& letters) const {
    return given_.both && letters == reverse_complement(letters);
  }

  const KmerCase& given_;
  std::map<std::string, std::set<std::string>> starting_;
  std::map<std::string, std::set<std::string>> ending_;
};

TEST(DeBruijnGraph, IsTheCompactedGraphOfTheKmers) {
  for_each_sample(120, 600, [](const Sample& sample, Random& random) {
    const IndexedKmerCase given(sample, random, 2);
    std::vector<Unitig> unitigs;
    std::vector<UnitigLink> links;
    build_de_bruijn_graph(given.index, {given.k, given.forward_only, random_work_tuning(random)},
                          collect_in(unitigs), collect_in(links));
    PlainDeBruijn plain(given);
    std::set<std::string> seen;
    std::vector<std::tuple<Length, Strand, std::string>> ways;
    for (const Unitig& unitig : unitigs) {
      ASSERT_EQ(unitig.number, &unitig - unitigs.data());
      plain.expect_unitig(unitig, seen);
      ways.emplace_back(unitig.number, Strand::forward, unitig.letters);
      if (given.both)
        ways.emplace_back(unitig.number, Strand::reverse, plain.ways(unitig.letters)[1]);
    }
    ASSERT_EQ(seen.size(), given.places.size());

    const auto other = [](Strand strand) { return Strand(1 - int(strand)); };
    std::vector<UnitigLink> expected;
    for (const auto& [from, from_strand, before] : ways) {
      for (const auto& [to, to_strand, after] : ways) {
        if (!before.ends_with(std::string_view(after).substr(0, given.k - 1))) continue;
        const UnitigLink link{from, from_strand, to, to_strand};
        const UnitigLink mirror{to, other(to_strand), from, other(from_strand)};
        if (!given.both || link <= mirror) expected.push_back(link);
      }
    }
    std::sort(links.begin(), links.end());
    ASSERT_TRUE(links == expected);
  });
}

}  // namespace
}  // namespace sapwood::test
