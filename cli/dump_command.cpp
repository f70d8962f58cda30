#include "sapwood/analyses/suffix_order.hpp"
#include "sapwood/io/tables.hpp"
#include "source.hpp"

namespace sapwood::cli {
namespace {

class DumpCommand final : public Command {
 public:
  Description describe() const override {
    return {"dump", "Print the forward suffixes in order, with their LCPs",
            "sapwood dump genome.sap | head"};
  }

  void declare(Arguments& arguments) override {
    arguments.positional("SOURCE", source_, "An index, or sequence files");
    input_.declare(arguments);
    output_.declare(arguments);
  }

  void run(const Console& console) override {
    expect_readable(source_);
    io::Output out = output_.open(source_);
    const Index index = open_source(source_, input_, console);
    out << io::suffix_header;
    naming_damage(source_.front(), [&] {
      list_suffixes(index, [&](auto suffixes) { io::write_suffixes(index.text(), suffixes, out); });
    });
    out.finish();
  }

 private:
  std::vector<std::string> source_;
  InputOptions input_;
  OutputOption output_;
};

}  // namespace

std::unique_ptr<Command> make_dump_command() { return std::make_unique<DumpCommand>(); }

}  // namespace sapwood::cli
