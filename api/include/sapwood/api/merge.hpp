// The job that joins shards.
#pragma once

#include "sapwood/api/request.hpp"

namespace sapwood::api {

/// Does what `sapwood merge` does: writes the index or the results that one undivided job would
/// have. `shards` names all of them, in any order, and all are open at once.
Summary merge(const Source& shards, const Destination& to = {}, const Job& job = Job::current());

}  // namespace sapwood::api
