#include <sys/resource.h>
#include <unistd.h>

#include "sapwood/base/budget.hpp"
#include "sapwood/io/sam_writer.hpp"
#include "sapwood/io/wording.hpp"
#include "sapwood/store/index_shards.hpp"
#include "source.hpp"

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
    files_.declare(arguments, "SHARD", "What each run with --shard wrote, in any order", false);
    output_.declare(arguments);
  }

  std::string run(const Console& /*console*/) override {
    files_.read_list();
    allow_many_files();
    std::vector<ShardReader> shards = open_shards(files_.paths());
    naming_shortage(shards.front().name(), [&] {
      shards.front().contents() == ShardContents::index ? merge_index(shards)
                                                        : merge_results(shards);
    });
    return "joined " + io::counted(shards.size(), "shard");
  }

 private:
  void merge_index(std::span<ShardReader> shards) const {
    if (output_.path == "-") throw UsageError("these shards make an index; name it with -o");
    merge_index_shards(shards, IndexFile(output_.path));
  }

  void merge_results(std::span<ShardReader> shards) const {
    output_.expect_spares(files_.inputs());
    io::Output out = output_.open();
    if (shards.front().contents() != ShardContents::bam) {
      // A shard does not name its format, and nothing is replaced before the output is finished.
      std::string start;
      io::merge_result_shards(shards, [&](std::string_view text) {
        start += text.substr(0, 3 - start.size());
        out << text;
      });
      output_.expect_may_hold(io::contents_of_results(start));
    } else if (isatty(out.file().descriptor()) != 0) {
      throw UsageError("BAM is not for a terminal; give -o FILE");
    } else {
      output_.expect_may_hold(io::Contents::alignments);
      io::merge_bam_shards(shards, out);
    }
    out.finish();
  }

  FileArguments files_;
  OutputOption output_;
};

}  // namespace

std::unique_ptr<Command> make_merge_command() { return std::make_unique<MergeCommand>(); }

}  // namespace sapwood::cli
