// The cheap measure of a text's redundancy that chooses the method of sorting it.
#pragma once

#include "sapwood/tuning.hpp"
#include "text/letter_view.hpp"

namespace sapwood {

/// The gap of the prefix-free parse that should sort the text soonest, of those that should fit in
/// `most_bytes`, or 0 if sorting it directly should be sooner. It samples strings by their content,
/// so that all copies of one are taken or none, and counts the distinct ones. One parallel scan.
unsigned choose_trigger_gap(const LetterView& letters, const SortOptions& options,
                            std::uint64_t most_bytes);

}  // namespace sapwood
