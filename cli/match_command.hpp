#pragma once

#include "pair_command.hpp"
#include "sapwood/io/match_writer.hpp"

namespace sapwood::cli {

/// A command that prints matches between a reference and queries.
class MatchCommand : public PairCommand {
 private:
  /// Finds the matches that start in writer.starts(). A shard that cannot tell them by itself gives
  /// the writer candidates in their place, and returns how many.
  virtual Length find(const Reference& reference, const Text& query, io::MatchWriter& writer,
                      const Sink<Match>& sink) const = 0;

  Formats formats() const final { return {{"paf", "mummer"}, "'mummer' is as mummer -b -c -F"}; }
  bool can_shard() const final { return true; }
  std::string plot_help() const final { return "Draw a dot plot"; }
  std::string compare(const Reference& reference, const Text& query, const Console& console,
                      io::Output& out) const final;
};

}  // namespace sapwood::cli
