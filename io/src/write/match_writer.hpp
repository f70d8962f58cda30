// Writes MUMs and MEMs as PAF or in MUMmer's format.
#pragma once

#include "sapwood/mum_candidate.hpp"
#include "write/mummer_writer.hpp"

namespace sapwood::io {

enum class MatchFormat : std::uint8_t { paf, mummer };

/// Writes the matches of a query, or a shard's share of them.
class MatchWriter {
 public:
  MatchWriter(const Text& reference, const Text& query, MatchFormat format, Output& out);

  bool is_shard() const { return out_.shard_writer() != nullptr; }
  /// The stretches of the query's text in which its matches start. A shard has several, far apart,
  /// since a strand that matches costs much less than one that does not.
  const std::vector<Stretch>& starts() const { return starts_; }

  /// In order of their starts.
  void write(std::span<const Match> matches);
  /// Only for a shard, which then gets candidates and no matches.
  void expect_candidates() { out_.shard_writer()->set_contents(ShardContents::claims); }
  void write(std::span<const MumCandidate> candidates);
  void finish();

 private:
  void write_lines(std::span<const Match> matches);
  void begin_stretch();
  void end_stretch();
  void advance_to(Position start);

  const Text& reference_;
  const Text& query_;
  Output& out_;
  std::optional<MummerWriter> mummer_;
  std::vector<Stretch> starts_;
  std::size_t stretch_ = 0;
};

}  // namespace sapwood::io
