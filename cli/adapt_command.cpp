#include "index_changing_command.hpp"

namespace sapwood::cli {
namespace {

class AdaptCommand final : public IndexChangingCommand {
 public:
  Description describe() const override {
    return {"adapt", "Lay an index out so that frequent queries read fewer pages",
            "sapwood adapt genome.sap -q past_queries.fa"};
  }

 private:
  void declare_own(Arguments& arguments) override {
    arguments.group("Queries");
    arguments.files("-q,--queries", query_files_, "A file of patterns; may be given many times",
                    true);
    strand_.declare(arguments);
    input_.declare(arguments);
  }

  Done change(IndexWriter& writer, const Console& console) const override {
    expect_readable(query_files_);
    input_.expect_same_as(writer.index().text(), path());
    const Alphabet alphabet = writer.index().text().alphabet();
    io::PatternReader reader(
        query_files_, input_.for_patterns(alphabet, strand_.for_alphabet(alphabet), console));
    Length visits = 0;
    do {
      visits += writer.visit(reader.read().text);
    } while (!reader.done());
    return {"counted " + io::counted(visits, "visit"), writer.adapt()};
  }

  std::vector<std::string> query_files_;
  StrandOption strand_;
  InputOptions input_;
};

}  // namespace

std::unique_ptr<Command> make_adapt_command() { return std::make_unique<AdaptCommand>(); }

}  // namespace sapwood::cli
