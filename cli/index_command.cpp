#include <filesystem>

#include "sapwood/base/budget.hpp"
#include "sapwood/io/wording.hpp"
#include "sapwood/store/index_shards.hpp"
#include "source.hpp"

namespace sapwood::cli {
namespace {

class IndexCommand final : public Command {
 public:
  Description describe() const override {
    return {"index", "Build an index file from sequence files",
            "sapwood index genome.fa.gz -o genome.sap"};
  }

  void declare(Arguments& arguments) override {
    files_.declare(arguments, "FILE", "Sequence files");
    arguments.group("Index");
    arguments.file("-o,--output", output_, "The index to write", true);
    arguments.flag("--both-strands", both_strands_, "Index the reverse strand too");
    shard_.declare(arguments);
    input_.declare(arguments);
  }

  std::string run(const Console& console) override {
    if (output_ == "-") throw UsageError("an index is a file, and cannot go to standard output");
    files_.read_list();
    expect_readable(files_.inputs());
    const std::vector<std::string>& paths = files_.paths();
    if (is_one_index(paths)) {
      throw Error(paths.front() + ": is an index already; 'sapwood extract' gives its sequences");
    }
    return naming_shortage(name_of_files(paths), [&] {
      return "wrote " + output_ + ": " + (shard_.given() ? write_shard(console) : write(console));
    });
  }

 private:
  Text load(const Console& console) const {
    io::LoadOptions options = input_.for_loading(console);
    options.strands = both_strands_ ? Strands::both : Strands::forward;
    Text text = io::load_text(files_.paths(), options);
    if (both_strands_) StrandOption{"both"}.for_alphabet(text.alphabet());
    return text;
  }

  static std::string contents_of(const Text& text) {
    return io::counted(text.letter_count, "letter") + " (" + std::string(name_of(text.alphabet())) +
           ") in " + io::counted(text.records.size(), "record");
  }

  std::string write(const Console& console) const {
    IndexFile file(output_);
    const Text text = load(console);
    return contents_of(text) + ", " + io::counted(std::move(file).build(text).file_size(), "byte");
  }

  std::string write_shard(const Console& console) const {
    std::error_code unknown;
    if (std::filesystem::exists(output_, unknown) && !is_shard_file(output_)) {
      throw Error(output_ + ": exists and is not a shard, so it is left as it is");
    }
    StagedFile file(output_);
    const Text text = load(console);
    write_index_shard(text, {.sort = {.shard = shard_.shard()}}, shard_.job(), file.file());
    file.publish(StagedFile::Durability::cached);
    return "a shard of " + contents_of(text);
  }

  FileArguments files_;
  std::string output_;
  bool both_strands_ = false;
  ShardOption shard_;
  InputOptions input_;
};

}  // namespace

std::unique_ptr<Command> make_index_command() { return std::make_unique<IndexCommand>(); }

}  // namespace sapwood::cli
