// The options of `merge`.

#include <sys/resource.h>

#include "framework/option_groups.hpp"
#include "sapwood/api/merge.hpp"

namespace sapwood::cli {
namespace {

// All shards are open at once.
void allow_many_files() {
  rlimit files{};
  if (getrlimit(RLIMIT_NOFILE, &files) != 0) return;
  files.rlim_cur = files.rlim_max;
  setrlimit(RLIMIT_NOFILE, &files);
}

class MergeCommand final : public Command {
 public:
  Description describe() const override {
    return {"merge", "Join the shards of an index or of results",
            "sapwood merge parts/*.shard -o genome.sap"};
  }

  void declare(Arguments& arguments) override {
    declare_files(arguments, shards_, "SHARD", "What each run with --shard wrote, in any order",
                  false);
    declare_output(arguments, to_);
  }

  api::Summary run(const Job& job) override {
    allow_many_files();
    return api::merge(shards_, to_, job);
  }

 private:
  api::Source shards_;
  api::Destination to_;
};

}  // namespace

std::unique_ptr<Command> make_merge_command() { return std::make_unique<MergeCommand>(); }

}  // namespace sapwood::cli
