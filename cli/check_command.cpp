#include "index_reading_command.hpp"
#include "sapwood/io/wording.hpp"

namespace sapwood::cli {
namespace {

class CheckCommand final : public IndexReadingCommand {
 public:
  Description describe() const override {
    return {"check", "Verify an index's checksums, suffix order, LCPs and partitions",
            "sapwood check genome.sap"};
  }

 private:
  std::string print(const Index& index, io::Output& out) const override {
    index.check();
    const Header& header = index.header();
    out << path() << ": ok: checked " << io::counted(header.page_count, "page") << ", "
        << io::counted(header.rows, "row") << " and "
        << io::counted(header.shape.partitions, "stored partition") << '\n';
    return {};
  }
};

}  // namespace

std::unique_ptr<Command> make_check_command() { return std::make_unique<CheckCommand>(); }

}  // namespace sapwood::cli
