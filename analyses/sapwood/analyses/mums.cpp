#include "sapwood/analyses/mums.hpp"

#include <algorithm>
#include <stdexcept>

#include "sapwood/analyses/detail/unique_walk.hpp"
#include "sapwood/base/parallel.hpp"
#include "sapwood/text/text_builder.hpp"

namespace sapwood {
namespace {

using detail::Matcher;
using detail::RawMatch;

// A match that is unique in the reference.
struct Candidate {
  Match match;
  Position reference;
  bool dropped = false;
};

// A second copy of a match's letters in the query matches the same place in the reference, and
// extends to a candidate that covers that place. So no search in the query is needed.
void drop_covered(std::vector<Candidate>& candidates) {
  struct Span {
    Position begin;
    Position end;
    Candidate* candidate;
  };
  std::vector<Span> spans;
  spans.reserve(candidates.size());
  for (Candidate& candidate : candidates) {
    spans.push_back(
        {candidate.reference, candidate.reference + candidate.match.length, &candidate});
  }
  std::sort(spans.begin(), spans.end(), [](const Span& left, const Span& right) {
    return left.begin != right.begin ? left.begin < right.begin : left.end > right.end;
  });
  const Span* furthest = nullptr;
  for (const Span& span : spans) {
    if (furthest == nullptr || span.end > furthest->end) {
      furthest = &span;
      continue;
    }
    span.candidate->dropped = true;
    if (span.begin == furthest->begin && span.end == furthest->end)
      furthest->candidate->dropped = true;
  }
}

// Gathers the candidates that compete for uniqueness in the query, and passes on the winners.
class QueryFilter {
 public:
  QueryFilter(const Text& query, Uniqueness uniqueness, const Sink<Match>& sink)
      : query_(query), uniqueness_(uniqueness), sink_(sink) {}

  void add(std::span<const Candidate> candidates) {
    for (const Candidate& candidate : candidates) {
      if (!group_.empty() && !compete(group_.back().match.query, candidate.match.query))
        end_group();
      group_.push_back(candidate);
    }
    hand_over();
  }

  void finish() {
    end_group();
    hand_over();
  }

 private:
  bool compete(const Place& left, const Place& right) const {
    if (uniqueness_ == Uniqueness::strict) {
      return query_.record(left.record).document == query_.record(right.record).document;
    }
    return uniqueness_ == Uniqueness::mummer && left.record == right.record &&
           left.strand == right.strand;
  }

  void end_group() {
    if (group_.size() > 1) drop_covered(group_);
    for (const Candidate& candidate : group_) {
      if (!candidate.dropped) winners_.push_back(candidate.match);
    }
    group_.clear();
  }

  void hand_over() {
    sink_(winners_);
    winners_.clear();
  }

  const Text& query_;
  Uniqueness uniqueness_;
  const Sink<Match>& sink_;
  std::vector<Candidate> group_;
  std::vector<Match> winners_;
};

// The reverse complement of a match's letters is on the query's other strand.
void drop_if_on_both_strands(const Matcher& matcher, const Text& query,
                             std::vector<Candidate>& candidates) {
  std::vector<Pattern> mirrors;
  for (const Candidate& candidate : candidates) {
    Place mirror = candidate.match.query;
    mirror.strand = mirror.strand == Strand::forward ? Strand::reverse : Strand::forward;
    const Length length = candidate.match.length;
    mirrors.push_back(matcher.stretch(query.position_of(mirror, length), length));
  }
  std::vector<Locus> loci(mirrors.size());
  matcher.find(mirrors, loci);
  for (std::size_t i = 0; i < loci.size(); ++i) candidates[i].dropped = loci[i].rows.count > 0;
}

void find_on_held_strands(const Index& reference, const Text& query, const MumOptions& options,
                          const Sink<Match>& sink) {
  const Length size = query.letters.size;
  const Length task_length = options.tuning.segment_length * BatchSearch::batch_size;
  const Matcher matcher(reference, query, size / 5, options.tuning);
  QueryFilter filter(query, options.uniqueness, sink);
  parallel_in_order<std::vector<Candidate>>(
      divide_up(size, task_length),
      [&](std::size_t task, std::vector<Candidate>& candidates) {
        std::vector<RawMatch> matches;
        detail::find_reference_unique(matcher, Position(task * task_length),
                                      Position(std::min(size, (task + 1) * task_length)),
                                      options.min_length, options.tuning, matches);
        candidates.clear();
        for (const RawMatch& match : matches) {
          candidates.push_back({matcher.place(match), match.reference});
        }
        if (options.uniqueness == Uniqueness::strict && query.strands == Strands::both) {
          drop_if_on_both_strands(matcher, query, candidates);
        }
      },
      [&](std::size_t, const std::vector<Candidate>& candidates) { filter.add(candidates); });
  filter.finish();
}

}  // namespace

void find_mums(const Index& reference, const Text& query, const MumOptions& options,
               const Sink<Match>& sink) {
  if (options.min_length == 0) throw std::invalid_argument("min_length must be at least 1");
  Matcher::expect_forward(reference.text(), "reference");
  const bool needs_other_strand = options.uniqueness == Uniqueness::strict &&
                                  query.alphabet() == Alphabet::dna &&
                                  query.strands == Strands::forward;
  if (!needs_other_strand) return find_on_held_strands(reference, query, options, sink);
  find_on_held_strands(
      reference, with_strands(query, Strands::both), options, [&](std::span<const Match> matches) {
        std::vector<Match> forward(matches.begin(), matches.end());
        std::erase_if(forward,
                      [](const Match& match) { return match.query.strand == Strand::reverse; });
        sink(forward);
      });
}

}  // namespace sapwood
