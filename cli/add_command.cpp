#include <unordered_set>

#include "index_changing_command.hpp"
#include "sapwood/io/escapes.hpp"

namespace sapwood::cli {
namespace {

class AddCommand final : public IndexChangingCommand {
 public:
  Description describe() const override {
    return {"add", "Add sequence files to an index", "sapwood add genomes.sap new_strain.fa"};
  }

 private:
  void declare_own(Arguments& arguments) override {
    files_.declare(arguments, "FILE", "Sequence files");
    input_.declare(arguments);
  }

  void prepare() override { files_.read_list(); }

  Done change(IndexWriter& writer, const Console& console) const override {
    expect_readable(files_.inputs());
    const std::vector<std::string>& paths = files_.paths();
    if (is_one_index(paths)) {
      throw Error(paths.front() + ": is an index; 'sapwood extract' gives its sequences");
    }
    const Text& present = writer.index().text();
    input_.expect_same_as(present, path());
    io::LoadOptions options = input_.for_loading(console);
    options.alphabet = present.alphabet();
    options.strands = present.strands;
    options.mask_lowercase = present.lowercase_masked;
    options.document_per_record = present.name_style == NameStyle::document;
    std::unordered_set<std::string_view> taken;
    present.load_records();
    for (DocumentNumber number;
         number.value < present.documents.size() && !options.document_per_record; ++number) {
      taken.insert(present.document_name(number));
    }
    options.is_taken = [&](const std::string& name) { return taken.contains(name); };
    const Text text = io::load_text(paths, options);
    const NameStyle style = present.name_style;
    const Commit commit = writer.add(text, options.warn);
    if (style == NameStyle::plain && commit.name_style == NameStyle::qualified) {
      console.note("documents now share a record name, so every name is printed as document#name");
    }
    std::string deed = "added " + io::counted(text.letter_count, "letter") + " in " +
                       io::counted(text.records.size(), "record");
    if (commit.documents.size() == 1) deed += " as '" + io::as_field(commit.documents[0]) + "'";
    return {deed, commit};
  }

  FileArguments files_;
  InputOptions input_;
};

}  // namespace

std::unique_ptr<Command> make_add_command() { return std::make_unique<AddCommand>(); }

}  // namespace sapwood::cli
