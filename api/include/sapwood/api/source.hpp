// Opens a source in the form that an analysis needs, with the strands that were asked for.
#pragma once

#include <string>

#include "sapwood/api/request.hpp"
#include "sapwood/store/index.hpp"

namespace sapwood::api {

/// An index that holds at least the strands asked for: the stored one if it does, and otherwise one
/// built in memory. Throws Error or UsageError, as does open_text().
Index open_index(const Source& source, const Job& job = Job::current());

/// The sequences alone, with exactly the strands asked for.
Text open_text(const Source& source, const Job& job = Job::current());

}  // namespace sapwood::api
