#pragma once

#include "sapwood/base/progress.hpp"
#include "sapwood/io/wording.hpp"
#include "sapwood/update/index_writer.hpp"
#include "source.hpp"

namespace sapwood::cli {

/// A command that changes one index file, and says what it did.
class IndexChangingCommand : public Command {
 public:
  void declare(Arguments& arguments) final {
    arguments.positional("INDEX", path_, "A file that 'sapwood index' wrote");
    declare_own(arguments);
  }

  std::string run(const Console& console) final {
    prepare();
    const Stage stage("updating", 0, "", Stage::Pace::of_loops);
    IndexWriter writer(path_);
    const auto [deed, commit] = naming_damage(path_, [&] { return change(writer, console); });
    return path_ + ": " + deed + "; wrote " + io::counted(commit.bytes_written, "byte") +
           (commit.rebuilt ? " as a new file" : " in place");
  }

 protected:
  struct Done {
    std::string deed;
    Commit commit;
  };

  const std::string& path() const { return path_; }

 private:
  virtual void declare_own(Arguments& /*arguments*/) {}
  /// Runs before the index is opened.
  virtual void prepare() {}
  virtual Done change(IndexWriter& writer, const Console& console) const = 0;

  std::string path_;
};

}  // namespace sapwood::cli
