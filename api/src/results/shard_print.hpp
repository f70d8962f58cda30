// What the shards of one job must have in common.
#pragma once

#include "sapwood/api/request.hpp"
#include "store/shard_file.hpp"
#include "write/output.hpp"

namespace sapwood::api {

/// Throws UsageError unless there is such a part.
inline Shard checked_part(const ShardOptions& shard) {
  if (shard.part.number >= shard.part.count)
    throw UsageError("a shard's number must be below their count");
  return shard.part;
}

/// A job's name and options, as text that differs if any of them does.
template <class... Values>
std::string settings_of(std::string name, const Values&... values) {
  ((name += ' ' + std::to_string(static_cast<std::uint64_t>(values))), ...);
  return name;
}

/// The start of a job's fingerprint, to which its inputs are added later.
inline JobPrint job_print(const ShardOptions& shard, const std::string& settings) {
  JobPrint print;
  print.add(SAPWOOD_VERSION);
  print.add(shard.settings.empty() ? settings : shard.settings);
  return print;
}

/// Makes a shard of results depend on an Index, a Text or bytes that they come from.
template <class Input>
void note_input(const Input& input, io::Output& out) {
  if (io::ResultShardWriter* shard = out.shard_writer()) shard->job().add(input);
}

}  // namespace sapwood::api
