// Runs each analysis with small options, and prints its results in a form fit only for comparing.

#include "support/index_uses.hpp"

#include <sstream>

#include "sapwood/analyses/approximate_search.hpp"
#include "sapwood/analyses/de_bruijn.hpp"
#include "sapwood/analyses/document_counts.hpp"
#include "sapwood/analyses/exact_search.hpp"
#include "sapwood/analyses/kmers.hpp"
#include "sapwood/analyses/lz77.hpp"
#include "sapwood/analyses/mask.hpp"
#include "sapwood/analyses/matching_statistics.hpp"
#include "sapwood/analyses/mems.hpp"
#include "sapwood/analyses/multi_mums.hpp"
#include "sapwood/analyses/mums.hpp"
#include "sapwood/analyses/overlaps.hpp"
#include "sapwood/analyses/repeat_pairs.hpp"
#include "sapwood/analyses/repeats.hpp"
#include "sapwood/analyses/suffix_order.hpp"
#include "sapwood/analyses/tandem_runs.hpp"
#include "sapwood/text/text_builder.hpp"
#include "sapwood/view/tree_view.hpp"

namespace sapwood::test {
namespace {

// A sink for any result. Numbers go out as their bytes, which is many times faster.
struct Printer {
  std::ostream& out;

  void field(Length number) const { out.write(reinterpret_cast<char*>(&number), sizeof number); }
  void field(RecordNumber record) const { field(record.value); }
  void field(const Place& place) const { fields(place.record, place.start, Length(place.strand)); }
  template <class... Fields>
  void fields(const Fields&... all) const {
    (field(all), ...);
  }

  void print(const SortedSuffix& one) const { fields(one.place, one.lcp); }
  void print(const Hit& one) const { fields(one.pattern, one.place, one.mismatches); }
  void print(const PatternCount& one) const { fields(one.occurrences, one.documents); }
  void print(const Match& one) const { fields(one.query, one.reference, one.length); }
  void print(const Repeat& one) const { fields(one.first, one.length, one.copies, one.documents); }
  void print(const RepeatCopy& one) const { fields(one.place, one.length, one.number); }
  void print(const RepeatPair& one) const { fields(one.first, one.second, one.length); }
  void print(const TandemRun& one) const { fields(one.place, one.length, one.period); }
  void print(const Region& one) const { fields(one.record, one.start, one.length); }
  void print(const SharedString& one) const { fields(one.documents, one.place, one.length); }
  void print(const Overlap& one) const { fields(one.from, one.to, one.length); }
  void print(const MatchStatistic& one) const { fields(one.place, one.length); }
  void print(const KmerPlace& one) const { fields(one.kmer.count, one.place); }
  void print(const Unitig& one) const { out << one.letters << one.kmer_count; }
  void print(const UnitigLink& one) const { fields(one.from, one.to, Length(one.to_strand)); }
  void print(const Phrase& one) const {
    fields(one.place, one.distance, one.length, Length(Byte(one.next.value_or('?'))));
  }

  template <class Result>
  void operator()(std::span<const Result> results) const {
    for (const Result& result : results) print(result);
  }
};

const RepeatOptions small_repeats{.min_length = 4, .tuning = {.task_size = 200, .short_length = 1}};

void print_records(const Index& index, const Text& /*query*/, std::ostream& out) {
  const Text& text = index.text();
  for (RecordNumber record; record.value < text.records.size(); ++record) {
    std::string letters;
    text.start_of(record, Strand::forward);
    text.restore(record, 0, text.record(record).length, letters);
    out << text.document_name(DocumentNumber(text.record(record).document)) << ' '
        << text.name(record) << ' ' << text.header(record) << ' ' << letters << '\n';
  }
}

void print_searches(const Index& index, const Text& query, std::ostream& out) {
  for (const Length expected : {Length{0}, Length{1000}}) {
    ExactSearch search(index, {.expected_patterns = expected});
    search.list(query, Printer{out});
    search.count(query, Printer{out});
  }
}

void print_matches(const Index& index, const Text& query, std::ostream& out) {
  if (index.text().strands == Strands::both) return;
  find_mums(index, query, {3}, Printer{out});
  for (const Length most : {Length{2}, Length{99}})
    find_mems(index, query, {5, most}, Printer{out});
}

void print_repeats(const Index& index, const Text& /*query*/, std::ostream& out) {
  find_repeats(index, RepeatKind::maximal, small_repeats, Printer{out});
  find_repeat_copies(index, RepeatKind::near_supermaximal, small_repeats, Printer{out});
  RepeatOptions few = small_repeats;
  few.max_copies = 6;
  find_repeat_pairs(index, few, Printer{out});
  out << estimate_repeat_pairs(index, few);
}

void print_documents(const Index& index, const Text& /*query*/, std::ostream& out) {
  find_multi_mums(index, small_repeats, Printer{out});
  count_documents(index, {small_repeats}, Printer{out});
  RepeatOptions any_length = small_repeats;
  any_length.min_length = 1;
  Printer{out}(std::span<const SharedString>(find_longest_shared(index, any_length)));
}

void print_loose_matches(const Index& index, const Text& query, std::ostream& out) {
  ApproximateSearch(index, {.mismatches = 1, .max_hits = 9, .costs = {0.1, 10, 10}})
      .list(query, Printer{out});
  const Text forward = with_strands(query, Strands::forward);
  find_matching_statistics(index, forward, {}, Printer{out});
  Printer{out}.print(find_longest_common_substring(index, forward).value_or(Match()));
}

void print_kmers(const Index& index, const Text& /*query*/, std::ostream& out) {
  find_kmer_places(index, {.length = 4, .min_count = 3, .tuning = small_repeats.tuning},
                   Printer{out});
  build_de_bruijn_graph(index, {6}, Printer{out}, Printer{out});
}

void print_tree(const Index& index, const Text& /*query*/, std::ostream& out) {
  const TreeView tree(index);
  Length visited = 0;
  tree.top_down(tree.root(), [&](const TreeNode& node, const TreeNode& parent) {
    Printer{out}.fields(node.leaf_count(), tree.depth(node));
    if (++visited % 64 != 0) return true;
    for (const auto& other : {tree.suffix_link(node), tree.parent(node), tree.child(parent, 'C')}) {
      const TreeNode top = tree.lowest_common_ancestor(node, other.value_or(node));
      Printer{out}.fields(other.value_or(node).rows().first.value, top.leaf_count());
    }
    return true;
  });
}

}  // namespace

const std::vector<IndexUse>& all_uses() {
  static const std::vector<IndexUse> uses = {
      [](const Index& index, const Text&, std::ostream&) { index.check(); },
      print_records,
      print_searches,
      print_matches,
      print_repeats,
      print_documents,
      print_loose_matches,
      print_kmers,
      print_tree,
      [](const Index& index, const Text&, std::ostream& out) {
        list_suffixes(index, Printer{out});
      },
      [](const Index& index, const Text&, std::ostream& out) {
        find_repeated_regions(index, small_repeats, Printer{out});
      },
      [](const Index& index, const Text&, std::ostream& out) {
        find_tandem_runs(index.text(), small_repeats, Printer{out});
      },
      [](const Index& index, const Text&, std::ostream& out) {
        OverlapFinder(index.text(), {.min_length = 3, .irreducible = true}).find(Printer{out});
      },
      [](const Index& index, const Text&, std::ostream& out) {
        parse_lz77(index, {.tuning = small_repeats.tuning}, Printer{out});
      },
      [](const Index& index, const Text&, std::ostream& out) {
        out << with_strands(index.text(), Strands::forward).letter_count;
      }};
  return uses;
}

std::string all_answers(const Index& index, const Text& query) {
  std::ostringstream out;
  for (const IndexUse& use : all_uses()) use(index, query, out);
  return out.str();
}

}  // namespace sapwood::test
