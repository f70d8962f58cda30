// Maximal, supermaximal and near-supermaximal repeats.
#pragma once

#include "sapwood/analyses/repeat_options.hpp"
#include "sapwood/results.hpp"
#include "sapwood/store/index.hpp"

namespace sapwood {

enum class RepeatKind : std::uint8_t {
  /// Occurs at two or more places, and loses an occurrence when extended at either end.
  maximal,
  /// Lies inside no other maximal repeat.
  supermaximal,
  /// Has a copy that lies inside no copy of a longer maximal repeat.
  near_supermaximal,
};

/// Finds repeats in parallel, in linear time. They come in order of their letters, as their first
/// copy has them, but a repeat comes after those that it is a prefix of.
///
/// Each thread holds the rows of one string of min_length letters, at about 100 bytes a row.
void find_repeats(const Index& index, RepeatKind kind, const RepeatOptions& options,
                  const Sink<Repeat>& sink);

/// The same, with every copy of each. Their number can be quadratic, but memory is not.
void find_repeat_copies(const Index& index, RepeatKind kind, const RepeatOptions& options,
                        const Sink<RepeatCopy>& sink);

}  // namespace sapwood
