// Exact tandem repeats, also called runs or maximal repetitions.
#pragma once

#include "sapwood/analyses/repeat_options.hpp"
#include "sapwood/results.hpp"
#include "sapwood/tuning.hpp"

namespace sapwood {

/// Finds the tandem runs of the forward strand: stretches of two or more periods that would lose
/// their least period if they were a letter longer at either end. Copies are whole periods. Runs
/// come in order of record, start and end.
///
/// Parallel, with O(n) longest common extension (LCE) queries. It needs the letters alone, and
/// holds the runs of one stretch between wildcards at a time.
void find_tandem_runs(const Text& text, const RepeatOptions& options, const Sink<TandemRun>& sink,
                      const ExtensionOptions& extension = {});

}  // namespace sapwood
