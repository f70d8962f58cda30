// Picks out the maximal repeats that have as many documents as rows.

#include "sapwood/analyses/multi_mums.hpp"

#include "repeats/repeat_walk.hpp"

namespace sapwood {

void find_multi_mums(const Index& index, const RepeatOptions& options,
                     const Sink<RepeatCopy>& sink) {
  detail::RepeatQuery query(index, options);
  query.min_documents = 2;
  detail::stream_repeats<detail::RepeatWalk>(
      query, sink, [](auto& walk, const Repeat& repeat, const auto& node, auto& stream) {
        if (repeat.documents == node.row_count()) walk.push_copies(repeat, node, stream);
      });
}

}  // namespace sapwood
