#include "index_changing_command.hpp"

namespace sapwood::cli {
namespace {

class CompactCommand final : public IndexChangingCommand {
 public:
  Description describe() const override {
    return {"compact", "Give back the space that changes have left unused",
            "sapwood compact genomes.sap"};
  }

 private:
  Done change(IndexWriter& writer, const Console& /*console*/) const override {
    return {"had " + io::counted(writer.index().header().file_size(), "byte"), writer.compact()};
  }
};

}  // namespace

std::unique_ptr<Command> make_compact_command() { return std::make_unique<CompactCommand>(); }

}  // namespace sapwood::cli
