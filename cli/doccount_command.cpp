#include "analysis_command.hpp"
#include "sapwood/analyses/document_counts.hpp"
#include "sapwood/io/repeat_writer.hpp"
#include "sapwood/io/tables.hpp"

namespace sapwood::cli {
namespace {

class DoccountCommand final : public AnalysisCommand {
 public:
  Description describe() const override {
    return {"doccount", "Count the genomes or reads in which each maximal repeat occurs",
            "sapwood doccount strains/*.fa --min-docs 3 -l 100"};
  }

 private:
  void declare_own(Arguments& arguments) override {
    arguments.group("Repeats");
    arguments.number("-l,--min-length", min_length_,
                     "The shortest string [20; with --longest, any]");
    arguments.number_or_all("--min-docs", options_.min_documents,
                            "The fewest documents that hold it");
    arguments.flag("--longest", longest_,
                   "For each k, only the longest string in k documents or more");
    strand_.declare(arguments);
  }

  bool can_shard() const override { return true; }

  std::string analyse(const Source& source, const Console& console, io::Output& out) override {
    if (min_length_ > 0 || longest_) options_.repeats.min_length = std::max<Length>(min_length_, 1);
    const Index index = source.index(strand_, longest_ ? 0 : options_.repeats.min_length);
    const Text& text = index.text();
    if (options_.min_documents == 0) options_.min_documents = text.documents.size();
    options_.repeats.shard = out.shard();
    options_.repeats.forward_only = strand_.forward_only();
    if (longest_) return print_longest(index, console, out);
    io::RepeatWriter writer(text, io::RepeatFormat::tsv, io::RepeatWriter::document_count_header,
                            out);
    Length count = 0;
    if (has_documents(text, options_.min_documents, console)) {
      count_documents(index, options_,
                      counting(count, [&](auto repeats) { writer.write(repeats); }));
    }
    return io::counted(count, "repeat");
  }

  std::string print_longest(const Index& index, const Console& console, io::Output& out) const {
    out << io::shared_string_header;
    std::vector<SharedString> longest;
    if (has_documents(index.text(), std::max<Length>(options_.min_documents, 2), console)) {
      longest = find_longest_shared(index, options_.repeats);
    }
    std::erase_if(longest,
                  [&](const SharedString& one) { return one.documents < options_.min_documents; });
    is_shard() ? enter_contests(index.text(), longest, out)
               : io::write_shared_strings(index.text(), longest, out);
    return io::counted(longest.size(), "shared string");
  }

  // For each number of documents, the longest string of all shards wins, and then the first.
  static void enter_contests(const Text& text, std::span<const SharedString> longest,
                             io::Output& out) {
    for (Length documents = 2; documents <= text.documents.size(); ++documents) {
      if (longest.empty() || longest.front().documents != documents) {
        out.begin_round({.is_contest = 1});
        continue;
      }
      const SharedString& own = longest.front();
      out.begin_round({1, {own.length, ~text.position_of(own.place, own.length).value}});
      io::write_shared_strings(text, longest.first(1), out);
      longest = longest.subspan(1);
    }
  }

  DocumentCountOptions options_;
  Length min_length_ = 0;
  bool longest_ = false;
  StrandOption strand_;
};

}  // namespace

std::unique_ptr<Command> make_doccount_command() { return std::make_unique<DoccountCommand>(); }

}  // namespace sapwood::cli
