// Joins the shards of an index or of results, and decides what no shard could alone.

#include "sapwood/api/merge.hpp"

#include <unistd.h>

#include <utility>

#include "base/wording.hpp"
#include "matches/query_uniqueness.hpp"
#include "results/guards.hpp"
#include "sources/files.hpp"
#include "store/index_shards.hpp"
#include "write/sam_writer.hpp"

namespace sapwood::api {
namespace {

// A shard of MUMs holds candidates, since a second copy in the query may lie in another shard.
std::vector<bool> repeated_candidates(std::span<ShardReader> shards) {
  std::vector<bool> repeated;
  if (shards.front().contents() != ShardContents::claims) return repeated;
  detail::QueryUniqueness uniqueness;
  std::uint64_t group = 0;
  io::for_each_claim(shards, [&](const io::Claim& claim) {
    if (std::exchange(group, claim.group) != claim.group) uniqueness.end_group(repeated);
    uniqueness.add(claim.stretch);
  });
  uniqueness.end_group(repeated);
  return repeated;
}

void merge_results(std::span<ShardReader> shards, std::span<const std::string> inputs,
                   const Destination& to) {
  const OutputGuard guard{to.path, to.force};
  guard.expect_spares(inputs);
  io::Output out(to.path, to.before_showing);
  if (shards.front().contents() != ShardContents::bam) {
    // A shard does not name its format, and nothing is replaced before the output is finished.
    std::string start;
    io::merge_result_shards(shards, repeated_candidates(shards), [&](std::string_view text) {
      start += text.substr(0, 3 - start.size());
      out << text;
    });
    guard.expect_may_hold(io::contents_of_results(start));
  } else if (isatty(out.file().descriptor()) != 0) {
    throw UsageError("BAM is not for a terminal; give -o FILE");
  } else {
    guard.expect_may_hold(io::Contents::alignments);
    io::merge_bam_shards(shards, out);
  }
  out.finish();
}

}  // namespace

Summary merge(const Source& shards, const Destination& to, const Job& job) {
  expect_plain(to);
  return job.run([&] {
    const std::vector<std::string> paths = listed_paths(shards, "SHARD");
    std::vector<ShardReader> readers = open_shards(paths);
    naming_shortage(readers.front().name(), [&] {
      if (readers.front().contents() != ShardContents::index)
        return merge_results(readers, with_list(paths, shards), to);
      if (to.path == "-") throw UsageError("these shards make an index; name it with -o");
      merge_index_shards(readers, IndexFile(to.path));
    });
    return Summary{"joined " + counted(readers.size(), "shard")};
  });
}

}  // namespace sapwood::api
