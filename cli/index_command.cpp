#include "sapwood/io/wording.hpp"
#include "sapwood/store/index_builder.hpp"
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
    IndexFile file(output_);
    io::LoadOptions options = input_.for_loading(console);
    options.strands = both_strands_ ? Strands::both : Strands::forward;
    const Text text = io::load_text(paths, options);
    if (both_strands_) StrandOption{"both"}.for_alphabet(text.alphabet());
    console.expect_memory(name_of_files(paths), memory_to_build(text).to_file,
                          "allow more, or index less at a time");
    const Header header = std::move(file).build(text);
    return "wrote " + output_ + ": " + io::counted(text.letter_count, "letter") + " (" +
           std::string(name_of(text.alphabet())) + ") in " +
           io::counted(text.records.size(), "record") + ", " +
           io::counted(header.file_size(), "byte");
  }

 private:
  FileArguments files_;
  std::string output_;
  bool both_strands_ = false;
  InputOptions input_;
};

}  // namespace

std::unique_ptr<Command> make_index_command() { return std::make_unique<IndexCommand>(); }

}  // namespace sapwood::cli
