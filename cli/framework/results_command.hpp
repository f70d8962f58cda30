// The frame of the commands that read sequences and write results in one of some formats.
#pragma once

#include <array>
#include <span>

#include "framework/command.hpp"

namespace sapwood::cli {

/// Declares the shared options around a command's own, in the order that its help lists them.
class ResultsCommand : public Command {
 public:
  void declare(Arguments& arguments) final;

 protected:
  static constexpr std::array only_tsv = {"tsv"};

  /// The choices of output that a command has.
  struct Output {
    /// The first is the usual one.
    std::span<const char* const> formats = only_tsv;
    const char* format_help = "The only format";
    /// What --plot draws, if it has that option.
    const char* plot_help = nullptr;
    bool has_shards = false;
  };

  api::Source source_;
  api::Destination to_;

 private:
  /// The arguments that name input, which come first.
  virtual void declare_sources(Arguments& arguments);
  virtual void declare_own(Arguments& /*arguments*/) {}
  virtual Output output() const { return {}; }
};

}  // namespace sapwood::cli
