// An OnlineTree finds what its strings hold, after every letter and every removal, and McCreight's
// algorithm builds the same tree as Ukkonen's.

#include "sapwood/online/online_tree.hpp"

#include <gtest/gtest.h>

#include "support/brute_tree.hpp"

namespace sapwood::test {
namespace {

// An OnlineTree, and beside it the strings that it should hold.
struct StreamModel {
  explicit StreamModel(Alphabet alphabet) : options{alphabet}, tree(alphabet) {}

  void expect_finds(const std::string& pattern) const {
    std::vector<StringPlace> expected;
    for (const auto& [number, letters] : strings) {
      for (const std::size_t at :
           occurrences(symbols_of(letters, options), symbols_of(pattern, options))) {
        expected.push_back({StringNumber(number), at});
      }
    }
    std::vector<StringPlace> found = tree.find(pattern);
    std::sort(found.begin(), found.end());
    ASSERT_TRUE(found == expected) << pattern;
    ASSERT_EQ(tree.contains(pattern), !expected.empty());
  }

  Length remove_any(Random& random) {
    const Length number = std::next(strings.begin(), long(random.below(strings.size())))->first;
    tree.remove(StringNumber(number));
    strings.erase(number);
    return number;
  }

  void stream(const std::string& record, Random& random) {
    const std::string start =
        record.substr(0, random.one_in(2) ? 0 : random.below(record.size() + 1));
    const Length number = tree.begin_string_with(start).value;
    for (strings[number] = start; strings[number].size() < record.size();) {
      const std::string& so_far = strings[number] += record[strings[number].size()];
      tree.append(so_far.back());
      expect_finds(so_far.substr(so_far.size() - std::min(so_far.size(), random.between(1, 9))));
      expect_finds(record.substr(random.below(record.size()), random.between(0, 5)));
      if (testing::Test::HasFailure()) return;
      if (random.one_in(300) && remove_any(random) == number) return;
    }
  }

  TextOptions options;
  OnlineTree tree;
  std::map<Length, std::string> strings;
};

TEST(OnlineTree, IsSearchableAfterEveryLetterAndEveryRemoval) {
  for_each_sample(40, 500, [](const Sample& sample, Random& random) {
    StreamModel model(sample.options.alphabet);
    for (const std::string& record : sample.records) {
      model.stream(record, random);
      if (!random.one_in(sample.records.size() / 5 + 1)) continue;
      if (!model.strings.empty() && random.one_in(2)) model.remove_any(random);
      model.tree.end_string();
      ASSERT_EQ(plain_nodes(model.tree), brute_tree(model.strings, model.options));
    }
    model.tree.end_string();
    while (!model.strings.empty()) {
      model.remove_any(random);
      if (!random.one_in(model.strings.size() / 5 + 1)) continue;
      ASSERT_EQ(plain_nodes(model.tree), brute_tree(model.strings, model.options));
    }
    EXPECT_EQ(model.tree.node_count(), 1);
  });
}

TEST(OnlineTree, IsTheSameByMcCreightAsByUkkonen) {
  for_each_sample(25, 400, [](const Sample& sample, Random& random) {
    StreamModel whole(sample.options.alphabet);
    OnlineTree streamed(sample.options.alphabet);
    for (const std::string& record : sample.records) {
      whole.strings[whole.tree.begin_string_with(record).value] = record;
      streamed.begin_string();
      streamed.append(record);
      ASSERT_EQ(whole.tree.node_count(), streamed.node_count());
      if (!random.one_in(sample.records.size() / 3 + 1)) continue;
      ASSERT_EQ(plain_nodes(whole.tree), plain_nodes(streamed));
      whole.expect_finds(record.substr(record.size() - std::min<std::size_t>(record.size(), 3)));
    }
    whole.tree.end_string();
    ASSERT_EQ(plain_nodes(whole.tree), brute_tree(whole.strings, whole.options));
  });
}

// The label of each inner node but the root, with that of its suffix link.
std::map<std::string, std::string> suffix_links_of(std::string_view letters) {
  OnlineTree tree(Alphabet::text);
  tree.add(letters);
  std::map<std::string, std::string> links;
  for (std::vector waiting = tree.children(OnlineTree::root()); !waiting.empty();) {
    const OnlineTree::Node node = waiting.back();
    waiting.pop_back();
    if (tree.is_leaf(node)) continue;
    links[tree.label(node)] = tree.label(tree.suffix_link(node));
    for (const OnlineTree::Node child : tree.children(node)) waiting.push_back(child);
  }
  return links;
}

TEST(OnlineTree, HasTheSuffixLinksOfTheTextbookExamples) {
  using Links = std::map<std::string, std::string>;
  EXPECT_EQ(suffix_links_of("mississippi$"),
            (Links{{"issi", "ssi"}, {"ssi", "si"}, {"si", "i"}, {"i", ""}, {"p", ""}, {"s", ""}}));
  EXPECT_EQ(suffix_links_of("abxyabz$"), (Links{{"ab", "b"}, {"b", ""}}));
}

TEST(OnlineTree, TakesDeepTreesAndManyEqualStrings) {
  OnlineTree tree(Alphabet::dna);
  const StringNumber homopolymer = tree.add(repeated("A", 100000));
  for (int i = 0; i < 30000; ++i) tree.add("GAAT");
  EXPECT_EQ(tree.find("AA").size(), 99999 + 30000);
  tree.remove(homopolymer);
  for (StringNumber string(2); string.value <= 30000; ++string) tree.remove(string);
  EXPECT_EQ(plain_nodes(tree), brute_tree({{1, "GAAT"}}, {}));
}

TEST(OnlineTree, RefusesMisuse) {
  OnlineTree tree(Alphabet::text);
  EXPECT_THROW(tree.append('a'), std::logic_error);
  const StringNumber string = tree.add("ab");
  EXPECT_THROW(tree.append('a'), std::logic_error);
  tree.remove(string);
  EXPECT_THROW(tree.remove(string), std::out_of_range);
}

}  // namespace
}  // namespace sapwood::test
