// The stored tree has the shape of its definition, and searches are right and keep to their bound
// on pages.

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "support/brute_force.hpp"
#include "tree/batch_search.hpp"
#include "tree/block_stack.hpp"
#include "tree/skeleton.hpp"

namespace sapwood::test {
namespace {

// Pieces of the sample, half of them with a letter changed. Wildcards cut them short.
Sample patterns_from(const Sample& sample, Random& random) {
  Sample patterns{sample.options, {"A", "T", "ACGT"}};
  patterns.options.strands = Strands::forward;
  for (int i = 0; i < 80 && !sample.records.empty(); ++i) {
    const std::string& record = sample.records[random.below(sample.records.size())];
    std::string piece =
        record.substr(random.below(record.size() + 1),
                      random.between(1, random.pick<std::size_t>({4, 20, 600, 2000})));
    if (piece.empty() || random.one_in(4)) piece += random.letters("ACGT", random.between(1, 3));
    if (random.one_in(2)) piece[random.below(piece.size())] = random.letters("ACGT", 1).front();
    patterns.records.push_back(piece);
  }
  return patterns;
}

void expect_locus(const Index& index, SymbolView text, SymbolView pattern, const Locus& locus) {
  std::size_t longest = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    longest = std::max(longest, shared_length(text.substr(at), pattern));
  }
  ASSERT_EQ(locus.length, longest);
  if (longest > 0) {
    ASSERT_EQ(text.substr(locus.position.value, longest), pattern.substr(0, longest));
    ASSERT_EQ(locus.unique, occurrences(text, pattern.substr(0, longest)).size() == 1);
  }
  std::vector<std::size_t> found;
  index.tree().rows.for_each_position(locus.rows, [&](Position at) { found.push_back(at.value); });
  std::sort(found.begin(), found.end());
  ASSERT_EQ(found, occurrences(text, pattern));
}

TEST(BlockStack, GivesBackWhatWasPushed) {
  Random random(5);
  BlockStack stack;
  std::vector<RowBlock> plain;
  for (int round = 0; round < 300; ++round) {
    const Length step = random.below(3);
    for (std::size_t pushes = random.below(3000); pushes > 0; --pushes) {
      const Length number = round % 2 == 0 ? step * pushes : random.below(5);
      plain.push_back({{Suffix(Position(9000 - number), no_letter), Fork(number, 1, false)}, step});
      stack.push(plain.back());
    }
    for (std::size_t pops = random.below(20); pops > 0 && plain.size() > 1; --pops) {
      const std::size_t count = random.below(std::min<std::size_t>(plain.size(), 300));
      stack.pop(count);
      plain.resize(plain.size() - count);
      ASSERT_GE(stack.top().size(), std::min(plain.size(), BlockStack::least_at_hand));
      ASSERT_TRUE(std::equal(stack.top().rbegin(), stack.top().rend(), plain.rbegin(),
                             [](const RowBlock& left, const RowBlock& right) {
                               return left.first == right.first && left.count == right.count;
                             }));
    }
  }
}

TEST(Tree, StoresTheSortedRowsAndPassesItsCheck) {
  for_each_sample(100, 2500, [](Sample sample, Random& random) {
    if (sample.options.alphabet == Alphabet::dna && random.one_in(3))
      sample.options.strands = Strands::both;
    const Index index = build_index(sample.text(), random_index_options(random));
    std::vector<Row> rows(index.tree().rows.size());
    index.tree().rows.read(RowNumber(0), rows);
    ASSERT_EQ(rows, sorted_rows(sample));
    index.check();
  });
}

// From the definition: a node is a string that is followed in two ways, each end counting as one.
TreeShape shape_by_definition(const Sample& sample, const TreeLayout& layout) {
  const Symbols text = laid_out(sample);
  std::map<Symbols, std::vector<char16_t>> followers;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != 0) followers[{}].push_back(text[at]);
    for (std::size_t end = at; text[end] != 0; ++end) {
      followers[text.substr(at, end + 1 - at)].push_back(text[end + 1]);
    }
  }
  std::erase_if(followers, [&](const auto& entry) {
    const std::vector<char16_t>& next = entry.second;
    return next.size() < layout.rank_base ||
           (next[0] != 0 && std::count(next.begin(), next.end(), next[0]) == std::ssize(next));
  });
  std::map<Symbols, int> children_of_same_rank;
  TreeShape shape{followers.size(), followers.size(), 0};
  for (const auto& [node, next] : followers) {
    for (std::size_t length = node.size(); length-- > 0;) {
      const auto parent = followers.find(node.substr(0, length));
      if (parent == followers.end()) continue;
      if (layout.rank_of(parent->second.size(), 0) == layout.rank_of(next.size(), 0)) {
        --shape.partitions;
        ++children_of_same_rank[parent->first];
      }
      break;
    }
  }
  shape.components = shape.nodes - children_of_same_rank.size();
  return shape;
}

TEST(Tree, HasTheNodesPartitionsAndComponentsOfTheDefinition) {
  for_each_sample(25, 200, [](Sample sample, Random& random) {
    for (std::string& record : sample.records)
      record.resize(std::min<std::size_t>(record.size(), 120));
    const Index index =
        build_index(sample.text(), {.page_size = 64, .rank_base = random.between(2, 5)});
    const TreeShape expected = shape_by_definition(sample, index.header().layout());
    EXPECT_EQ(index.header().shape.nodes, expected.nodes);
    EXPECT_EQ(index.header().shape.partitions, expected.partitions);
    EXPECT_EQ(index.header().shape.components, expected.components);
  });
}

TEST(Tree, KeepsASkeletonSmallHoweverLongItsPartition) {
  const Index index = build_index(Sample{{}, {repeated("A", 4000)}}.text(), {.rank_base = 16});
  // Nodes A^1 to A^3745 have 4000 to 256 rows, and so rank 2.
  const Skeleton skeleton(index.tree().records, index.tree().root.target);
  ASSERT_EQ(skeleton.size(), 2);
  EXPECT_EQ(skeleton[skeleton.root()].depth, 1);
  EXPECT_EQ(skeleton[0].depth, 3745);
  EXPECT_TRUE(skeleton[0].skips_nodes);
}

TEST(Search, FindsWhatAScanOfTheTextFinds) {
  for_each_sample(60, 2500, [](const Sample& sample, Random& random) {
    const Index index = build_index(sample.text(), random_index_options(random));
    const Sample pieces = patterns_from(sample, random);
    const Text pattern_text = pieces.text();
    const LetterView letters = pattern_text.letters.view();
    std::vector<Pattern> patterns;
    std::vector<Symbols> symbols;
    for (RecordNumber i; i.value < pieces.records.size(); ++i) {
      const Position start = pattern_text.record(i).start;
      if (letters.is_sentinel(start)) continue;
      patterns.push_back({{&letters, start}, letters.sentinel_distance(start)});
      symbols.push_back(
          symbols_of(pieces, i.value, Strand::forward).substr(0, patterns.back().length));
    }
    const Symbols text = laid_out(sample);
    for (std::size_t i = 0; i < patterns.size() && !HasFailure(); ++i) {
      expect_locus(index, text, symbols[i], find(index.tree(), patterns[i]));
    }
    std::vector<Locus> loci(patterns.size());
    BatchSearch(index.tree(), random.pick<Length>({10, 100000})).find(patterns, loci);
    for (std::size_t i = 0; i < patterns.size() && !HasFailure(); ++i) {
      expect_locus(index, text, symbols[i], loci[i]);
    }
  });
}

std::size_t pages_for(const Index& index, const std::string& pattern) {
  const Text text = Sample{{}, {pattern}}.text();
  const LetterView letters = text.letters.view();
  const PageTrace trace;
  find(index.tree(), {{&letters, Position(1)}, pattern.size()});
  return trace.content_pages();
}

// B is counted in nodes, of which a page holds about C. The C nodes that are stored together, and
// a skeleton, can straddle pages; each rank adds a skeleton, a node and a look at the text. The
// bound is the same for every text and size.
void expect_page_bound(const IndexOptions& options, std::size_t size, double pages_per_rank) {
  const auto nodes_per_page = static_cast<double>(options.rank_base);
  const double ranks = std::log(static_cast<double>(size)) / std::log(nodes_per_page);
  Random random(size);
  std::string staircase;
  for (std::size_t length = 1; staircase.size() < size; ++length)
    staircase += repeated("A", length) + "C";
  for (const std::string& letters :
       {random.letters("ACGT", size), repeated("A", size), repeated("T", size) + "A",
        fibonacci_word(size), staircase, repeated(random.letters("ACGT", 171), size)}) {
    const Index index = build_index(Sample{{}, {letters}}.text(), options);
    for (int round = 0; round < 200; ++round) {
      const auto length = random.pick<std::size_t>({1, 8, 30, 200, 3000});
      std::string pattern = letters.substr(random.below(size - length), length);
      if (random.one_in(2)) pattern[random.below(length)] = 'G';
      const auto pages = static_cast<double>(pages_for(index, pattern));
      ASSERT_GE(pages, 3);
      ASSERT_LE(pages, 2 * static_cast<double>(length) / nodes_per_page + pages_per_rank * ranks)
          << letters.substr(0, 20) << ", n " << size << ", p " << length;
    }
  }
}

TEST(Search, TouchesPagesInProportionToPatternOverBPlusLogBOfN) {
  // A binary search of a million rows would touch more than the 15 pages that this allows.
  for (const std::size_t size : {4000U, 60000U, 1000000U}) expect_page_bound({}, size, 5);
}

TEST(Search, KeepsToThePageBoundThroughManyRanks) {
  for (const std::size_t size : {4000U, 300000U}) {
    expect_page_bound({.page_size = 256, .rank_base = 16}, size, 7);
  }
}

TEST(Search, CountsWithoutVisitingTheOccurrences) {
  const Index index = build_index(Sample{{}, {repeated("A", 1000000)}}.text());
  EXPECT_GT(index.tree().rows.page_count(), 1400);
  EXPECT_LE(pages_for(index, "AAAA"), 16);
}

}  // namespace
}  // namespace sapwood::test
