#include "index_changing_command.hpp"
#include "sapwood/text/region.hpp"

namespace sapwood::cli {
namespace {

class RemoveCommand final : public IndexChangingCommand {
 public:
  Description describe() const override {
    return {"remove", "Remove records or documents from an index",
            "sapwood remove genomes.sap --document old_strain"};
  }

 private:
  void declare_own(Arguments& arguments) override {
    arguments.positional("NAME", names_, "Records, named as results name them");
    arguments.flag("--document", documents_, "The names are those of whole documents");
  }

  Done change(IndexWriter& writer, const Console& /*console*/) const override {
    const Text& text = writer.index().text();
    const std::vector<RecordNumber> records = find_records(text, names_, documents_, path());
    Length letters = 0;
    for (const RecordNumber record : records) letters += text.record(record).length;
    return {"removed " + io::counted(letters, "letter") + " in " +
                io::counted(records.size(), "record"),
            writer.remove(records)};
  }

  std::vector<std::string> names_;
  bool documents_ = false;
};

}  // namespace

std::unique_ptr<Command> make_remove_command() { return std::make_unique<RemoveCommand>(); }

}  // namespace sapwood::cli
