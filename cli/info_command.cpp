#include "index_reading_command.hpp"
#include "sapwood/io/index_summary.hpp"

namespace sapwood::cli {
namespace {

class InfoCommand final : public IndexReadingCommand {
 public:
  Description describe() const override {
    return {"info", "Describe an index", "sapwood info genome.sap --json"};
  }

 private:
  void declare_own(Arguments& arguments) override { arguments.flag("--json", json_, "Print JSON"); }

  std::string print(const Index& index, io::Output& out) const override {
    json_ ? io::write_summary_json(index, out) : io::write_summary(index, out);
    return {};
  }

  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> make_info_command() { return std::make_unique<InfoCommand>(); }

}  // namespace sapwood::cli
