#include "analysis_command.hpp"
#include "sapwood/analyses/suffix_order.hpp"
#include "sapwood/io/tables.hpp"

namespace sapwood::cli {
namespace {

class DumpCommand final : public AnalysisCommand {
 public:
  Description describe() const override {
    return {"dump", "Print the forward suffixes in order, with their LCPs",
            "sapwood dump genome.sap | head"};
  }

 private:
  void analyse(const Source& source, const Console& /*console*/, io::Output& out) override {
    const Index index = source.index({"forward"});
    out << io::suffix_header;
    list_suffixes(index, [&](auto suffixes) { io::write_suffixes(index.text(), suffixes, out); });
  }
};

}  // namespace

std::unique_ptr<Command> make_dump_command() { return std::make_unique<DumpCommand>(); }

}  // namespace sapwood::cli
