// Joins paths of k-mers into unitigs, and finds the links between those.

#include "sapwood/analyses/de_bruijn.hpp"

#include <stdexcept>

#include "base/result_stream.hpp"
#include "kmers/kmer_paths.hpp"
#include "tree/batch_search.hpp"

namespace sapwood {
namespace {

using detail::KmerPath;

// An oriented path: twice the path's number, + 1 if it is read on the reverse strand.
using Way = std::uint64_t;

// Joins paths into unitigs, and those by links. Paths meet where they share a (k - 1)-mer, which is
// identified by the first row of its LCP interval, so k may be of any size.
class PathGraph {
 public:
  PathGraph(const Index& index, const DeBruijnOptions& options)
      : text_(index.text()),
        overlap_(options.kmer_length - 1),
        both_strands_(text_.strands == Strands::both && !options.forward_only),
        most_waiting_(options.tuning.most_waiting / 64 + 1),
        paths_(detail::find_kmer_paths(index, options)),
        next_(2 * paths_.size(), unused),
        entered_(paths_.size(), unused) {
    find_ends(index.tree());
    link_neighbours();
  }

  void stream_unitigs(const Sink<Unitig>& sink) {
    ResultStream<Unitig> stream;
    stream.restart(most_waiting_, &sink);
    for (std::size_t path = 0; path < paths_.size(); ++path) {
      if (entered_[path] == unused) stream.push(join(first_of_unitig(2 * path)));
    }
    stream.flush(sink);
  }

  void stream_links(const Sink<UnitigLink>& sink) const {
    ResultStream<UnitigLink> stream;
    stream.restart(most_waiting_, &sink);
    for (Way from = 0; from < 2 * unitigs_.size(); from += both_strands_ ? 1 : 2) {
      const auto [first, last] = unitigs_[from / 2];
      for (const Entry& entry : successors(from % 2 == 0 ? last : first ^ 1)) {
        const Way to = entered_[entry.way / 2] ^ (entry.way % 2);
        // A link and its mirror image are one.
        if (both_strands_ && (to ^ 1) < from) continue;
        stream.push({from / 2, static_cast<Strand>(from % 2), to / 2, static_cast<Strand>(to % 2)});
      }
    }
    stream.flush(sink);
  }

 private:
  static constexpr Way unused = ~Way{0};

  struct Entry {
    RowNumber letters;
    Way way = 0;

    friend auto operator<=>(const Entry&, const Entry&) = default;
  };

  Length length_of(Way way) const { return paths_[way / 2].kmers + overlap_; }
  Position start_of(Way way) const {
    const Position start = paths_[way / 2].start;
    if (way % 2 == 0) return start;
    Place place = text_.place_of(start, length_of(way));
    place.strand = Strand::reverse;
    return text_.position_of(place, length_of(way));
  }

  void find_ends(const SuffixTree& tree) {
    constexpr Length ways_per_task = 1024;
    const unsigned strands = both_strands_ ? 2 : 1;
    const LetterView letters = text_.letters.view();
    const BatchSearch search(tree, 2 * paths_.size() * strands);
    entries_.resize(paths_.size() * strands);
    exits_.resize(entries_.size());
    parallel_blocks(entries_.size(), ways_per_task, [&](Length begin, Length end) {
      std::vector<Pattern> ends;
      for (Length i = begin; i < end; ++i) {
        entries_[i].way = both_strands_ ? i : 2 * i;
        const LetterCursor start{&letters, start_of(entries_[i].way)};
        ends.push_back({start, overlap_});
        ends.push_back({start + paths_[i / strands].kmers, overlap_});
      }
      std::vector<Locus> loci(ends.size());
      search.find(ends, loci);
      for (Length i = begin; i < end; ++i) {
        entries_[i].letters = loci[2 * (i - begin)].rows.first;
        exits_[i] = loci[2 * (i - begin) + 1].rows.first;
      }
    });
    std::sort(entries_.begin(), entries_.end());
  }

  std::span<const Entry> successors(Way way) const {
    const RowNumber letters = exits_[both_strands_ ? way : way / 2];
    const auto first = std::ranges::lower_bound(entries_, letters, {}, &Entry::letters);
    return {first, std::find_if(first, entries_.end(),
                                [&](const Entry& entry) { return entry.letters != letters; })};
  }

  // Gives each way the one that follows it within a unitig, and the one before.
  void link_neighbours() {
    for (Way way = 0; way < next_.size(); way += both_strands_ ? 1 : 2) {
      const KmerPath& path = paths_[way / 2];
      if (way % 2 == 0 ? path.ends_at_fork : path.starts_at_fork) continue;
      const std::span<const Entry> found = successors(way);
      if (found.empty()) continue;
      next_[way] = found.front().way;
      next_[found.front().way ^ 1] = way ^ 1;
    }
  }

  // The first way of the unitig that holds `way`. If the unitig is a cycle, that is `way` itself.
  Way first_of_unitig(Way way) const {
    Way back = way ^ 1;
    for (std::size_t steps = 0; next_[back] != unused; back = next_[back]) {
      if (next_[back] == (way ^ 1)) return way;
      expect_intact(++steps < next_.size(), "the rows disagree with the text");
    }
    return back ^ 1;
  }

  Unitig join(Way first) {
    Unitig unitig{unitigs_.size()};
    Way last = first;
    for (Way way = first; way != unused && entered_[way / 2] == unused; way = next_[way]) {
      const Length skipped = way == first ? 0 : overlap_;
      unitig.letters += text_.letters.spell(start_of(way) + skipped, length_of(way) - skipped);
      unitig.kmer_count += paths_[way / 2].occurrences;
      entered_[way / 2] = 2 * unitig.number + way % 2;
      last = way;
    }
    unitigs_.emplace_back(first, last);
    return unitig;
  }

  const Text& text_;
  Length overlap_;
  bool both_strands_;
  std::size_t most_waiting_;
  std::vector<KmerPath> paths_;
  // entries_ has the first (k - 1)-mer of each way, sorted by it. exits_ has the last, in order of
  // way.
  std::vector<Entry> entries_;
  std::vector<RowNumber> exits_;
  std::vector<Way> next_;
  // For each path, twice the number of its unitig, + 1 if that has it reversed.
  std::vector<Way> entered_;
  std::vector<std::pair<Way, Way>> unitigs_;
};

}  // namespace

void build_de_bruijn_graph(const Index& index, const DeBruijnOptions& options,
                           const Sink<Unitig>& unitigs, const Sink<UnitigLink>& links) {
  if (options.kmer_length < 2) throw std::invalid_argument("k must be at least 2");
  PathGraph graph(index, options);
  graph.stream_unitigs(unitigs);
  graph.stream_links(links);
}

}  // namespace sapwood
