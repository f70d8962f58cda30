// Overlaps of simulated noisy reads against their true origins, and the choice of syncmers.

#include "sapwood/analyses/noisy_overlaps.hpp"

#include <gtest/gtest.h>

#include <set>

#include "overlaps/syncmer_table.hpp"
#include "support/brute_force.hpp"
#include "support/noisy_reads.hpp"

namespace sapwood::test {
namespace {

std::vector<Similarity> noisy_overlaps_of(const Text& reads,
                                          const NoisyOverlapOptions& options = {}) {
  std::vector<Similarity> found;
  find_noisy_overlaps(reads, options, collect_in(found));
  return found;
}

TEST(NoisyOverlaps, AreThoseOfTheReadsOrigins) {
  Random random(1);
  const NoisyReads reads(random.letters("ACGT", 60'000), 12, 14, random);
  const auto shared = [&](std::size_t one, std::size_t other) {
    return static_cast<double>(std::min(reads.origins[one].end, reads.origins[other].end)) -
           static_cast<double>(std::max(reads.origins[one].start, reads.origins[other].start));
  };
  std::set<std::pair<std::size_t, std::size_t>> pairs;
  for (const Similarity& overlap : noisy_overlaps_of(reads.sample.text())) {
    const std::size_t one = overlap.query.record.value;
    const std::size_t other = overlap.reference.record.value;
    ASSERT_TRUE(pairs.insert(std::minmax(one, other)).second);
    ASSERT_EQ(overlap.strand == Strand::reverse,
              reads.origins[one].reversed != reads.origins[other].reversed);
    ASSERT_LT(static_cast<double>(overlap.query.length), 1.1 * shared(one, other) + 30);
    if (shared(one, other) > 4000) ASSERT_GT(overlap.query.length, 2000);
  }
  std::size_t long_overlaps = 0;
  for (std::size_t one = 0; one < reads.origins.size(); ++one) {
    for (std::size_t other = 0; other < one; ++other) {
      if (shared(one, other) < 2000) continue;
      ++long_overlaps;
      EXPECT_TRUE(pairs.contains({other, one})) << one << ' ' << other;
    }
  }
  EXPECT_GT(long_overlaps, 500);
}

TEST(NoisyOverlaps, AreTheSameForAnyMemoryThreadsAndShards) {
  Random random(2);
  std::string genome = random.letters("ACGT", 20'000) + repeated("ACGTTGA", 2000) + "NNN";
  genome += genome.substr(0, 3000);
  const Text reads = NoisyReads(genome, 6, 25, random).sample.text();
  for (const Length max_copies : {0, 5}) {
    const std::vector<Similarity> expected = noisy_overlaps_of(reads, {.max_copies = max_copies});
    EXPECT_GT(expected.size(), 60);
    std::vector<Similarity> joined;
    for (unsigned shard = 0; shard < 3; ++shard) {
      with_threads(shard + 1, [&] {
        find_noisy_overlaps(reads, {.max_copies = max_copies, .memory = 1, .shard = {shard, 3}},
                            collect_in(joined));
      });
    }
    EXPECT_EQ(joined, expected);
  }
}

TEST(NoisyOverlaps, StayWithinTheirReadsWhateverThoseHold) {
  std::size_t count = 0;
  for_each_sample(150, 3000, [&](const Sample& sample, Random&) {
    if (sample.options.alphabet != Alphabet::dna) return;
    for (const Similarity& overlap :
         noisy_overlaps_of(sample.text(), {.min_matches = 20, .seed_length = 11})) {
      ++count;
      ASSERT_NE(overlap.query.record, overlap.reference.record);
      for (const Region& side : {overlap.query, overlap.reference}) {
        ASSERT_LE(side.start + side.length, sample.records[side.record.value].size());
      }
    }
  });
  EXPECT_GT(count, 50);
}

// The homopolymer-compressed k-mer that a seed stands for, on the lesser strand.
std::string compressed_kmer_of(const std::string& read, const detail::Syncmer& seed) {
  std::string kmer = read.substr(seed.middle - seed.before, seed.before + 1 + seed.after);
  kmer.erase(std::unique(kmer.begin(), kmer.end()), kmer.end());
  return std::min(kmer, reverse_complement(kmer));
}

TEST(Syncmers, DependOnTheirOwnHomopolymersAlone) {
  Random random(3);
  const std::string read = random.letters("ACGT", 6000) + 'N' + random.letters("AACGT", 3000);
  std::string stuttering;
  for (const char base : read) stuttering.append(random.between(1, 2), base);
  const Sample sample{{}, {read, reverse_complement(read), stuttering}};
  const Text text = sample.text();
  for (const unsigned k : {11U, 19U, 31U}) {
    std::array<std::multiset<std::pair<std::string, std::uint64_t>>, 3> found;
    for (std::size_t i = 0; i < found.size(); ++i) {
      std::vector<detail::Syncmer> seeds;
      detail::sample_syncmers(text.letters.view(), text.records[i], k, seeds);
      for (const detail::Syncmer& seed : seeds) {
        ASSERT_EQ(compressed_kmer_of(sample.records[i], seed).size(), k);
        found[i].emplace(compressed_kmer_of(sample.records[i], seed), std::uint64_t{seed.key});
      }
    }
    EXPECT_GT(found[0].size(), read.size() / 5);
    EXPECT_TRUE(found[1] == found[0] && found[2] == found[0]);
  }
}

}  // namespace
}  // namespace sapwood::test
