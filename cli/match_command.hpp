#pragma once

#include "pair_command.hpp"
#include "sapwood/results.hpp"

namespace sapwood::cli {

/// A command that prints matches between a reference and queries.
class MatchCommand : public PairCommand {
 private:
  virtual void find(const Index& reference, const Text& query, const Sink<Match>& sink) const = 0;

  Formats formats() const final { return {{"paf", "mummer"}, "'mummer' is as mummer -b -c -F"}; }
  std::string compare(const Index& reference, const Text& query, const Console& console,
                      io::Output& out) const final;
};

}  // namespace sapwood::cli
