// Shards of results, and how they are merged.
//
// A shard holds its text in rounds, and all shards of a job have the same number of rounds. Merging
// takes the first round of each shard, then the second of each, and so on. A mark in the text
// stands for what one shard cannot know alone: a result's serial number, or whether a line is kept.
#pragma once

#include <array>
#include <functional>
#include <string_view>
#include <vector>

#include "store/shard_file.hpp"

namespace sapwood::io {

/// A round's text is kept from every shard, unless the round is a contest. Then only the text of
/// the first shard with the highest rank is kept.
struct Round {
  std::uint64_t is_contest = 0;
  std::array<std::uint64_t, 2> rank{};
};

/// The next line stands only if this claim wins against the others of its group, in all shards.
/// Whoever merges them decides that.
struct Claim {
  std::uint64_t group = 0;
  Stretch stretch;
  /// Without a line, it only counts against others.
  bool has_line = true;
};

/// Writes a shard of results for an Output. Offsets count from the start of the next text.
class ResultShardWriter {
 public:
  /// Its first round is a contest among equals, for the header that every shard writes.
  ResultShardWriter(const File& file, Shard shard, JobPrint job);

  Shard shard() const { return shard_; }
  JobPrint& job() { return job_; }
  void set_contents(ShardContents contents) { contents_ = contents; }

  std::size_t mark_bytes() const { return marks_.size(); }
  void mark_serial(std::size_t offset, std::uint64_t number);
  void mark_claim(std::size_t offset, const Claim& claim);
  void write(const File& file, std::string_view text);
  void begin_round(const File& file, const Round& round);
  void finish(const File& file) { writer_.finish(file, shard_, contents_, job_); }

 private:
  void mark(std::initializer_list<std::uint64_t> numbers);

  ShardWriter writer_;
  Shard shard_;
  JobPrint job_;
  ShardContents contents_ = ShardContents::text;
  Buffer<Byte> marks_;
};

/// Visits the claims of what open_shards() gave, in the order of the merged text.
void for_each_claim(std::span<ShardReader> shards, const std::function<void(const Claim&)>& visit);

/// Hands `write` the text that one undivided job would have written. `lost_claims` has an entry for
/// each claim, in the order of for_each_claim().
void merge_result_shards(std::span<ShardReader> shards, std::vector<bool> lost_claims,
                         const std::function<void(std::string_view)>& write);

}  // namespace sapwood::io
