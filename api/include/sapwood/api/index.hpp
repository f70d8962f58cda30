// The jobs that write an index file or change it. Each is atomic.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sapwood/api/request.hpp"

namespace sapwood::api {

struct IndexJobOptions {
  /// StrandChoice::both in the source does the same.
  bool both_strands = false;
  /// Writes a shard of the index, for merge().
  std::optional<ShardOptions> shard;
};

/// Does what `sapwood index` does, to the sequence files of `source`.
Summary index(const Source& source, const std::string& path, const IndexJobOptions& options = {},
              const Job& job = Job::current());

/// Does what `sapwood add` does. The files of `source` are read as those of the index were.
Summary add(const std::string& path, const Source& source, const Job& job = Job::current());

struct RemoveOptions {
  /// Of records, as results name them.
  std::vector<std::string> names;
  /// The names are those of whole documents.
  bool documents = false;
};

/// Does what `sapwood remove` does.
Summary remove(const std::string& path, const RemoveOptions& options,
               const Job& job = Job::current());

/// Does what `sapwood adapt` does. `queries` are files of patterns.
Summary adapt(const std::string& path, const Source& queries, const Job& job = Job::current());

/// Does what `sapwood compact` does.
Summary compact(const std::string& path, const Job& job = Job::current());

}  // namespace sapwood::api
