// The options of the commands that write an index or change it.

#include "sapwood/api/index.hpp"
#include "framework/option_groups.hpp"

namespace sapwood::cli {
namespace {

class IndexCommand final : public Command {
 public:
  Description describe() const override {
    return {"index", "Build an index file from sequence files",
            "sapwood index genome.fa.gz -o genome.sap"};
  }

  void declare(Arguments& arguments) override {
    declare_files(arguments, source_, "FILE", "Sequence files");
    arguments.group("Index");
    arguments.file("-o,--output", path_, "The index to write", true);
    arguments.flag("--both-strands", options_.both_strands, "Index the reverse strand too");
    declare_shard(arguments, options_.shard);
    declare_input(arguments, source_.input);
  }

  api::Summary run(const Job& job) override { return api::index(source_, path_, options_, job); }

 private:
  api::Source source_;
  std::string path_;
  api::IndexJobOptions options_;
};

class AddCommand final : public Command {
 public:
  Description describe() const override {
    return {"add", "Add sequence files to an index", "sapwood add genomes.sap new_strain.fa"};
  }

  void declare(Arguments& arguments) override {
    declare_index(arguments, path_);
    declare_files(arguments, source_, "FILE", "Sequence files");
    declare_input(arguments, source_.input);
  }

  api::Summary run(const Job& job) override { return api::add(path_, source_, job); }

 private:
  std::string path_;
  api::Source source_;
};

class RemoveCommand final : public Command {
 public:
  Description describe() const override {
    return {"remove", "Remove records or documents from an index",
            "sapwood remove genomes.sap --document old_strain"};
  }

  void declare(Arguments& arguments) override {
    declare_index(arguments, path_);
    arguments.positional("NAME", options_.names, "Records, named as results name them");
    arguments.flag("--document", options_.documents, "The names are those of whole documents");
  }

  api::Summary run(const Job& job) override { return api::remove(path_, options_, job); }

 private:
  std::string path_;
  api::RemoveOptions options_;
};

class AdaptCommand final : public Command {
 public:
  Description describe() const override {
    return {"adapt", "Lay an index out so that frequent queries read fewer pages",
            "sapwood adapt genome.sap -q past_queries.fa"};
  }

  void declare(Arguments& arguments) override {
    declare_index(arguments, path_);
    arguments.group("Queries");
    arguments.files("-q,--queries", source_.paths, "A file of patterns; may be given many times",
                    true);
    declare_strand(arguments, source_.strand);
    declare_input(arguments, source_.input);
  }

  api::Summary run(const Job& job) override { return api::adapt(path_, source_, job); }

 private:
  std::string path_;
  api::Source source_;
};

class CompactCommand final : public Command {
 public:
  Description describe() const override {
    return {"compact", "Give back the space that changes have left unused",
            "sapwood compact genomes.sap"};
  }

  void declare(Arguments& arguments) override { declare_index(arguments, path_); }

  api::Summary run(const Job& job) override { return api::compact(path_, job); }

 private:
  std::string path_;
};

}  // namespace

std::unique_ptr<Command> make_index_command() { return std::make_unique<IndexCommand>(); }
std::unique_ptr<Command> make_add_command() { return std::make_unique<AddCommand>(); }
std::unique_ptr<Command> make_remove_command() { return std::make_unique<RemoveCommand>(); }
std::unique_ptr<Command> make_adapt_command() { return std::make_unique<AdaptCommand>(); }
std::unique_ptr<Command> make_compact_command() { return std::make_unique<CompactCommand>(); }

}  // namespace sapwood::cli
