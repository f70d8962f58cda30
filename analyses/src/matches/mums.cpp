// MUMs in two steps: find the candidates, which are unique in the reference, and then drop those
// that are repeated in the query.

#include "sapwood/analyses/mums.hpp"

#include <algorithm>
#include <stdexcept>

#include "base/result_stream.hpp"
#include "matches/query_uniqueness.hpp"
#include "matches/unique_walk.hpp"
#include "sapwood/base/parallel.hpp"
#include "sapwood/text/text_builder.hpp"

namespace sapwood {
namespace {

using detail::Matcher;
using detail::RawMatch;

// Gathers the candidates that compete for uniqueness in the query, and passes on the winners.
class QueryFilter {
 public:
  explicit QueryFilter(const Sink<Match>& sink) : sink_(sink) { winners_.restart(4096, &sink); }

  void add(std::span<const MumCandidate> candidates) {
    for (const MumCandidate& candidate : candidates) {
      if (std::exchange(group_, candidate.group) != candidate.group) end_group();
      uniqueness_.add(candidate.reference);
      matches_.push_back(candidate.match);
      ruled_out_.push_back(candidate.ruled_out);
    }
  }

  void finish() {
    end_group();
    winners_.flush(sink_);
  }

 private:
  void end_group() {
    uniqueness_.end_group(repeated_);
    for (std::size_t i = 0; i < matches_.size(); ++i) {
      if (!ruled_out_[i] && !repeated_[i]) winners_.push(matches_[i]);
    }
    matches_.resize(0);
    ruled_out_.clear();
    repeated_.clear();
  }

  const Sink<Match>& sink_;
  std::uint64_t group_ = 0;
  detail::QueryUniqueness uniqueness_;
  Buffer<Match> matches_{Use::sequential};
  std::vector<bool> ruled_out_;
  std::vector<bool> repeated_;
  ResultStream<Match> winners_;
};

// Finds the candidates on the strands that the query holds.
class CandidateSearch {
 public:
  CandidateSearch(const Index& reference, const Text& query, std::span<const Stretch> starts,
                  const MumOptions& options)
      : query_(query),
        options_(options),
        tasks_(detail::cut_into_tasks(starts, query.letters.size,
                                      options.tuning.segment_length * BatchSearch::batch_size)),
        matcher_(reference, query, expected_probes(), options.tuning) {}

  // If the rows fit in memory, each task finds its own matches. Otherwise the passes gather all
  // matches first, and each task takes those that start in its stretch.
  void run(const Sink<MumCandidate>& sink) const {
    const detail::MatchPasses passes(matcher_, options_.tuning);
    const Buffer<RawMatch> gathered = passes.single() ? Buffer<RawMatch>() : gather(passes);
    const auto first_from = [&](Position start) {
      return std::lower_bound(gathered.data(), gathered.data() + gathered.size(), RawMatch{start});
    };
    parallel_in_order<std::vector<MumCandidate>>(
        tasks_.size(),
        [&](std::size_t task, std::vector<MumCandidate>& candidates) {
          std::vector matches(first_from(tasks_[task].begin), first_from(tasks_[task].end));
          if (passes.single()) walk(task, nullptr, matches);
          describe(matches, candidates);
        },
        [&](std::size_t, const std::vector<MumCandidate>& candidates) { sink(candidates); });
  }

 private:
  Length expected_probes() const {
    Length starts = 0;
    for (const Stretch& task : tasks_) starts += task.end - task.begin;
    return starts / 5;
  }

  void walk(std::size_t task, const detail::PassShare* share,
            std::vector<RawMatch>& matches) const {
    detail::find_reference_unique(matcher_, tasks_[task], options_.min_length, options_.tuning,
                                  share, matches);
  }

  Buffer<RawMatch> gather(const detail::MatchPasses& passes) const {
    detail::PositionSet decided(query_.letters.size);
    return passes.run([&](detail::WordRange words, Buffer<RawMatch>& found) {
      const detail::PassShare share{words, decided};
      parallel_in_order<std::vector<RawMatch>>(
          tasks_.size(),
          [&](std::size_t task, std::vector<RawMatch>& matches) { walk(task, &share, matches); },
          [&](std::size_t, const std::vector<RawMatch>& matches) { found.append(matches); });
    });
  }

  // A match must be unique among the candidates of its group. If only the reference counts, each
  // match is alone in its group.
  std::uint64_t group_of(const RawMatch& match, const Place& place) const {
    if (options_.uniqueness == Uniqueness::reference) return match.query.value;
    if (options_.uniqueness == Uniqueness::strict) return query_.record(place.record).document;
    return 2 * place.record.value + static_cast<unsigned>(place.strand);
  }

  void describe(std::span<const RawMatch> matches, std::vector<MumCandidate>& candidates) const {
    candidates.clear();
    for (const RawMatch& raw : matches) {
      const Match match = matcher_.place(raw);
      candidates.push_back({match,
                            raw.query,
                            {raw.reference, raw.reference + raw.length},
                            group_of(raw, match.query)});
    }
    if (options_.uniqueness == Uniqueness::strict && query_.strands == Strands::both) {
      rule_out_if_on_both_strands(candidates);
    }
  }

  // Rules out the candidates whose reverse complement also occurs in the reference. Its letters can
  // be read from the query's other strand.
  void rule_out_if_on_both_strands(std::span<MumCandidate> candidates) const {
    std::vector<Pattern> mirrors;
    for (const MumCandidate& candidate : candidates) {
      Place mirror = candidate.match.query;
      mirror.strand = mirror.strand == Strand::forward ? Strand::reverse : Strand::forward;
      const Length length = candidate.match.length;
      mirrors.push_back(matcher_.stretch(query_.position_of(mirror, length), length));
    }
    std::vector<Locus> loci(mirrors.size());
    matcher_.find(mirrors, loci);
    for (std::size_t i = 0; i < loci.size(); ++i) candidates[i].ruled_out = loci[i].rows.count > 0;
  }

  const Text& query_;
  const MumOptions& options_;
  std::vector<Stretch> tasks_;
  Matcher matcher_;
};

// Strict uniqueness counts the query's reverse strand even if its matches are not wanted. So both
// strands are searched, and the candidates of the reverse strand are passed on as witnesses: they
// are ruled out themselves, but can still show that another candidate is repeated.
void find_with_witnesses(const Index& reference, const Text& query, std::span<const Stretch> starts,
                         const MumOptions& options, const Sink<MumCandidate>& sink) {
  const Text doubled = with_strands(query, Strands::both);
  const auto when_doubled = [&](Position at) {
    if (at.value == 0) return at;
    if (at.value >= query.letters.size) return Position(doubled.letters.size);
    const Place place = query.place_of(at, 0);
    return doubled.position_of(place, 0);
  };
  std::vector<Stretch> moved;
  for (const Stretch& one : starts)
    moved.push_back({when_doubled(one.begin), when_doubled(one.end)});
  CandidateSearch(reference, doubled, moved, options).run([&](std::span<const MumCandidate> found) {
    std::vector candidates(found.begin(), found.end());
    for (MumCandidate& candidate : candidates) {
      const Place& place = candidate.match.query;
      const Record& record = query.record(place.record);
      const bool reverse = place.strand == Strand::reverse;
      candidate.start = record.start + (reverse ? record.length : place.start);
      candidate.ruled_out = candidate.ruled_out || reverse;
    }
    sink(candidates);
  });
}

}  // namespace

void find_mum_candidates(const Index& reference, const Text& query, std::span<const Stretch> starts,
                         const MumOptions& options, const Sink<MumCandidate>& sink) {
  if (options.min_length == 0) throw std::invalid_argument("min_length must be at least 1");
  Matcher::expect_forward(reference.text(), "reference");
  if (options.uniqueness == Uniqueness::strict && query.alphabet() == Alphabet::dna &&
      query.strands == Strands::forward) {
    return find_with_witnesses(reference, query, starts, options, sink);
  }
  CandidateSearch(reference, query, starts, options).run(sink);
}

void find_mums(const Index& reference, const Text& query, const MumOptions& options,
               const Sink<Match>& sink) {
  QueryFilter filter(sink);
  find_mum_candidates(reference, query, {}, options,
                      [&](std::span<const MumCandidate> candidates) { filter.add(candidates); });
  filter.finish();
}

}  // namespace sapwood
