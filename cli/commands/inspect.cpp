// The options of the commands that only read an index.

#include "sapwood/api/inspect.hpp"
#include "framework/option_groups.hpp"
#include "framework/results_command.hpp"

namespace sapwood::cli {
namespace {

class InfoCommand final : public Command {
 public:
  Description describe() const override {
    return {"info", "Describe an index", "sapwood info genome.sap --json"};
  }

  void declare(Arguments& arguments) override {
    declare_index(arguments, path_);
    declare_output(arguments, to_);
    arguments.flag("--json", options_.json, "Print JSON");
  }

  api::Summary run(const Job& job) override { return api::info(path_, options_, to_, job); }

 private:
  std::string path_;
  api::InfoOptions options_;
  api::Destination to_;
};

class CheckCommand final : public Command {
 public:
  Description describe() const override {
    return {"check", "Verify an index's checksums, suffix order, LCPs and partitions",
            "sapwood check genome.sap"};
  }

  void declare(Arguments& arguments) override {
    declare_index(arguments, path_);
    declare_output(arguments, to_);
  }

  api::Summary run(const Job& job) override { return api::check(path_, to_, job); }

 private:
  std::string path_;
  api::Destination to_;
};

class ExtractCommand final : public Command {
 public:
  Description describe() const override {
    return {"extract", "Print an index's sequences as they went in",
            "sapwood extract genome.sap chr1:1001-2000"};
  }

  void declare(Arguments& arguments) override {
    declare_index(arguments, path_);
    declare_output(arguments, to_);
    arguments.positional("REGION", regions_, "NAME or NAME:FROM-TO, counted from 1 [all records]",
                         false);
  }

  api::Summary run(const Job& job) override { return api::extract(path_, regions_, to_, job); }

 private:
  std::string path_;
  std::vector<std::string> regions_;
  api::Destination to_;
};

class DumpCommand final : public ResultsCommand {
 public:
  Description describe() const override {
    return {"dump", "Print the forward suffixes in order, with their LCPs",
            "sapwood dump genome.sap | head"};
  }

  api::Summary run(const Job& job) override { return api::dump(source_, to_, job); }
};

}  // namespace

std::unique_ptr<Command> make_info_command() { return std::make_unique<InfoCommand>(); }
std::unique_ptr<Command> make_check_command() { return std::make_unique<CheckCommand>(); }
std::unique_ptr<Command> make_extract_command() { return std::make_unique<ExtractCommand>(); }
std::unique_ptr<Command> make_dump_command() { return std::make_unique<DumpCommand>(); }

}  // namespace sapwood::cli
