// Divides the query among shards, and writes each stretch of it as a round of its own.

#include "write/match_writer.hpp"

#include "write/tables.hpp"

namespace sapwood::io {

MatchWriter::MatchWriter(const Text& reference, const Text& query, MatchFormat format, Output& out)
    : reference_(reference), query_(query), out_(out) {
  if (format == MatchFormat::mummer) mummer_.emplace(reference, query, out);
  const Shard shard = out.shard();
  // The query is cut into rounds * count parts, which are dealt to the shards in turn. Merging
  // round by round then restores the query's order.
  const std::uint64_t rounds = shard.count > 1 ? 16 : 1;
  for (std::uint64_t round = 0; round < rounds; ++round) {
    const Shard part{round * shard.count + shard.number, rounds * shard.count};
    starts_.push_back(
        {Position(part.begin(query.letters.size)), Position(part.end(query.letters.size))});
  }
  begin_stretch();
}

void MatchWriter::begin_stretch() {
  out_.begin_round();
  if (mummer_) mummer_->skip_headings_before(starts_[stretch_].begin);
}

void MatchWriter::end_stretch() {
  if (mummer_) mummer_->write_headings_before(starts_[stretch_].end);
}

void MatchWriter::advance_to(Position start) {
  while (start >= starts_[stretch_].end && stretch_ + 1 < starts_.size()) {
    end_stretch();
    ++stretch_;
    begin_stretch();
  }
}

void MatchWriter::write_lines(std::span<const Match> matches) {
  mummer_ ? mummer_->write(matches) : write_paf(reference_, query_, matches, out_);
}

void MatchWriter::write(std::span<const Match> matches) {
  const auto start_of = [&](const Match& match) {
    return query_.position_of(match.query, match.length);
  };
  while (!matches.empty()) {
    advance_to(start_of(matches.front()));
    const auto later = std::partition_point(
        matches.begin() + 1, matches.end(),
        [&](const Match& match) { return start_of(match) < starts_[stretch_].end; });
    write_lines({matches.begin(), later});
    matches = {later, matches.end()};
  }
}

void MatchWriter::write(std::span<const MumCandidate> candidates) {
  for (const MumCandidate& candidate : candidates) {
    advance_to(candidate.start);
    if (mummer_) mummer_->write_headings_before(candidate.start + 1);
    out_.claim({candidate.group, candidate.reference, !candidate.ruled_out});
    if (!candidate.ruled_out) write_lines({&candidate.match, 1});
  }
}

void MatchWriter::finish() {
  advance_to(Position(query_.letters.size));
  end_stretch();
}

}  // namespace sapwood::io
