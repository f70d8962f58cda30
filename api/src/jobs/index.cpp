// Builds an index file, or a shard of one, from sequence files.

#include "sapwood/api/index.hpp"

#include <filesystem>

#include "base/wording.hpp"
#include "results/shard_print.hpp"
#include "sources/files.hpp"
#include "sources/opener.hpp"
#include "store/index_shards.hpp"

namespace sapwood::api {
namespace {

std::string size_in_words(const Text& text) {
  return counted(text.letter_count, "letter") + " (" + std::string(name_of(text.alphabet())) +
         ") in " + counted(text.records.size(), "record");
}

// In both, the file is made before the input is read, so that a bad name is known at once.
std::string write_whole_index(const std::function<Text()>& load, const std::string& path) {
  IndexFile file(path);
  const Text text = load();
  return size_in_words(text) + ", " + counted(std::move(file).build(text).file_size(), "byte");
}

std::string write_shard_of_index(const std::function<Text()>& load, const std::string& path,
                                 const ShardOptions& shard) {
  const IndexOptions options{.sort = {.shard = checked_part(shard)}};
  std::error_code unknown;
  if (std::filesystem::exists(path, unknown) && !is_shard_file(path)) {
    throw Error(path + ": exists and is not a shard, so it is left as it is");
  }
  StagedFile file(path);
  const Text text = load();
  write_index_shard(text, options, job_print(shard, "index"), file.file());
  file.publish(StagedFile::Durability::cached);
  return "a shard of " + size_in_words(text);
}

}  // namespace

Summary index(const Source& source, const std::string& path, const IndexJobOptions& options,
              const Job& job) {
  if (path == "-") throw UsageError("an index is a file, and cannot go to standard output");
  return job.run([&] {
    const std::vector<std::string> paths = listed_paths(source, "FILE");
    expect_readable(with_list(paths, source));
    if (is_one_index(paths)) {
      throw Error(paths.front() + ": is an index already; 'sapwood extract' gives its sequences");
    }
    const bool both = options.both_strands || source.strand == StrandChoice::both;
    const auto load = [&] {
      return Opener(source.input, job)
          .load(paths, both ? StrandChoice::both : StrandChoice::forward);
    };
    return naming_shortage(name_of_files(paths), [&] {
      return Summary{"wrote " + path + ": " +
                     (options.shard ? write_shard_of_index(load, path, *options.shard)
                                    : write_whole_index(load, path))};
    });
  });
}

}  // namespace sapwood::api
