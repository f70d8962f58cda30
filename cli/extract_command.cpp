#include "index_reading_command.hpp"
#include "sapwood/io/fasta_writer.hpp"
#include "sapwood/io/wording.hpp"

namespace sapwood::cli {
namespace {

class ExtractCommand final : public IndexReadingCommand {
 public:
  Description describe() const override {
    return {"extract", "Print an index's sequences as they went in",
            "sapwood extract genome.sap chr1:1001-2000"};
  }

 private:
  void declare_own(Arguments& arguments) override {
    arguments.positional("REGION", regions_, "NAME or NAME:FROM-TO, counted from 1 [all records]",
                         false);
  }

  io::Contents contents() const override { return io::Contents::sequences; }

  std::string print(const Index& index, io::Output& out) const override {
    const Text& text = index.text();
    if (!regions_.empty()) {
      for (const Region& region : find_regions(text, regions_, path())) {
        io::write_fasta(text, region, out);
      }
      return io::counted(regions_.size(), "region");
    }
    text.load();
    for (RecordNumber record; record.value < text.records.size(); ++record) {
      io::write_fasta(text, whole_record(text, record), out);
    }
    return io::counted(text.records.size(), "record");
  }

  std::vector<std::string> regions_;
};

}  // namespace

std::unique_ptr<Command> make_extract_command() { return std::make_unique<ExtractCommand>(); }

}  // namespace sapwood::cli
