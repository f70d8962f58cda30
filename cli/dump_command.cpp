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
  std::string analyse(const Source& source, const Console& /*console*/, io::Output& out) override {
    const Index index = source.index({"forward"});
    out << io::suffix_header;
    Length count = 0;
    list_suffixes(index, counting(count, [&](auto suffixes) {
                    io::write_suffixes(index.text(), suffixes, out);
                  }));
    return io::counted(count, "suffix");
  }
};

}  // namespace

std::unique_ptr<Command> make_dump_command() { return std::make_unique<DumpCommand>(); }

}  // namespace sapwood::cli
