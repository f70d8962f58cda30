// Chooses the walk for each kind of repeat.

#include "sapwood/analyses/repeats.hpp"

#include "repeats/cover_walk.hpp"
#include "sapwood/base/budget.hpp"

namespace sapwood {
namespace {

// Maximal repeats need only a RepeatWalk. The other kinds need a CoverWalk: a repeat is
// supermaximal if none of its copies lies inside a longer repeat, and near-supermaximal if at least
// one does not.
template <class Result, class Visit>
void stream_kind(const Index& index, RepeatKind kind, const RepeatOptions& options,
                 const Sink<Result>& sink, const Visit& visit) {
  const detail::RepeatQuery query(index, options);
  if (kind == RepeatKind::maximal) {
    return detail::stream_repeats<detail::RepeatWalk>(query, sink, visit);
  }
  std::optional<Lce> lce;
  if (query.text.strands == Strands::both && !options.forward_only) {
    expect_memory(query.text.letters.bytes_to_load(), "finding these repeats");
    lce.emplace(query.text.letters, query.text.letters);
  }
  detail::stream_repeats<detail::CoverWalk>(
      query, sink,
      [&](detail::CoverWalk& walk, const Repeat& repeat, const detail::RepeatNode& node,
          ResultStream<Result>& stream) {
        const Length needed = kind == RepeatKind::supermaximal ? node.row_count() : 1;
        if (walk.count_uncovered(node, lce ? &*lce : nullptr) < needed) return;
        visit(walk, repeat, node, stream);
      });
}

}  // namespace

void find_repeats(const Index& index, RepeatKind kind, const RepeatOptions& options,
                  const Sink<Repeat>& sink) {
  stream_kind(index, kind, options, sink,
              [](auto&, const Repeat& repeat, const auto&, auto& stream) { stream.push(repeat); });
}

void find_repeat_copies(const Index& index, RepeatKind kind, const RepeatOptions& options,
                        const Sink<RepeatCopy>& sink) {
  stream_kind(index, kind, options, sink,
              [](auto& walk, const Repeat& repeat, const auto& node, auto& stream) {
                walk.push_copies(repeat, node, stream);
              });
}

}  // namespace sapwood
