#pragma once

#include "sapwood/base/budget.hpp"
#include "sapwood/base/progress.hpp"
#include "source.hpp"

namespace sapwood::cli {

/// A command that takes one index file and prints something about it.
class IndexReadingCommand : public Command {
 public:
  void declare(Arguments& arguments) final {
    arguments.positional("INDEX", path_, "A file that 'sapwood index' wrote");
    output_.declare(arguments);
    declare_own(arguments);
  }

  std::string run(const Console& /*console*/) final {
    const Index index = Index::open(path_);
    output_.expect_harmless({&path_, 1}, contents());
    io::Output out = output_.open();
    const Stage stage("reading", index.text().letter_count, "letters", Stage::Pace::of_loops);
    std::string summary = naming_shortage(
        path_, [&] { return naming_damage(path_, [&] { return print(index, out); }); });
    out.finish();
    return summary;
  }

 protected:
  const std::string& path() const { return path_; }

 private:
  virtual void declare_own(Arguments& /*arguments*/) {}
  virtual io::Contents contents() const { return io::Contents::other; }
  /// Returns the summary.
  virtual std::string print(const Index& index, io::Output& out) const = 0;

  std::string path_;
  OutputOption output_;
};

}  // namespace sapwood::cli
