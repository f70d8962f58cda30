#include <fmt/format.h>

#include "sapwood/analyses/exact_search.hpp"
#include "sapwood/base/parallel.hpp"
#include "sapwood/io/index_summary.hpp"
#include "sapwood/io/tables.hpp"
#include "sapwood/update/index_writer.hpp"
#include "source.hpp"

namespace sapwood::cli {
namespace {

class SearchCommand final : public Command {
 public:
  Description describe() const override {
    return {"search", "Find every exact occurrence of patterns, as BED",
            "sapwood search genome.sap -p GAATTC -p GGATCC --count"};
  }

  void declare(Arguments& arguments) override {
    arguments.positional("SOURCE", source_, "An index, or sequence files");
    arguments.group("Search");
    arguments.repeated("-p,--pattern", patterns_, "A pattern; may be given many times");
    arguments.file("-q,--queries", query_file_, "Patterns as FASTA, FASTQ or one per line");
    strand_.declare(arguments);
    arguments.number("--max-hits", options_.max_hits, "Keep at most N hits per pattern [all]");
    arguments.flag("--adapt", adapt_, "Then change the index as 'sapwood adapt' would");
    input_.declare(arguments);
    output_.declare(arguments);
    arguments.choice("--format", format_, {"bed"}, "The format of hits");
    arguments.flag("--count", count_, "Print each pattern's occurrences and documents");
    arguments.flag("--stats", stats_, "Report the pages that a query touches");
  }

  void run(const Console& console) override {
    if (patterns_.empty() == query_file_.empty()) {
      throw UsageError("give patterns either with -p or with -q; see 'sapwood search --help'");
    }
    std::vector<std::string> inputs = source_;
    if (!query_file_.empty()) inputs.push_back(query_file_);
    expect_readable(inputs);
    io::Output out = output_.open(inputs);
    if (adapt_ && !is_one_index(source_))
      throw UsageError("--adapt changes an index, and SOURCE is none");
    if (adapt_) writer_.emplace(source_.front());
    const Index index = open_source(source_, input_, console);
    naming_damage(source_.front(), [&] { search_all(index, out); });
    out.finish();
    report(console);
    if (writer_) writer_->adapt();
  }

 private:
  void report(const Console& console) const {
    if (wild_patterns_ > 0) {
      console.note(io::counted(wild_patterns_, "pattern") +
                   " had a wildcard, such as N or another IUPAC code, and so cannot match");
    }
    // Even with --quiet: the results are incomplete, or these figures were asked for.
    if (cut_patterns_ > 0) {
      Console::always(fmt::format("--max-hits {} cut {}", options_.max_hits,
                                  io::counted(cut_patterns_, "pattern")));
    }
    if (stats_) {
      const double mean = static_cast<double>(pages_.total) /
                          static_cast<double>(std::max<Length>(pages_.searches, 1));
      Console::always(
          fmt::format("pages touched per query: mean {:.2f}, most {} ({} on one strand each)", mean,
                      pages_.most, io::counted(pages_.searches, "look-up")));
    }
  }

  void search_all(const Index& index, io::Output& out) {
    const Alphabet alphabet = index.text().alphabet();
    const io::PatternOptions reading{alphabet, strand_.for_alphabet(alphabet),
                                     !input_.alphabet_given()};
    std::optional<io::PatternReader> reader;
    if (!query_file_.empty()) reader.emplace(query_file_, reading);
    std::optional batch = reader ? reader->read() : io::make_patterns(patterns_, reading);
    const auto more = [&] { return reader && !reader->done(); };

    constexpr Length guessed_batches = 64;
    // Pages can only be counted while the index is read page by page.
    if (!stats_)
      options_.expected_patterns = batch->text.records.size() * (more() ? guessed_batches : 1);
    ExactSearch search(index, options_);
    if (count_) out << io::count_header;
    while (batch) {
      std::optional<io::PatternBatch> next;
      parallel_pair([&] { search_batch(index, search, *batch, out); },
                    [&] {
                      if (more()) next = reader->read();
                    });
      batch = std::move(next);
    }
    cut_patterns_ = search.cut_patterns();
    wild_patterns_ = search.wild_patterns();
  }

  void search_batch(const Index& index, ExactSearch& search, const io::PatternBatch& batch,
                    io::Output& out) {
    if (writer_) writer_->visit(batch.text);
    if (stats_) pages_.measure(index, batch.text);
    if (count_) {
      search.count(batch.text, [&](auto counts) { io::write_counts(batch, counts, out); });
    } else {
      search.list(batch.text, [&](auto hits) { io::write_hits(index.text(), batch, hits, out); });
    }
  }

  std::vector<std::string> source_;
  std::vector<std::string> patterns_;
  std::string query_file_;
  std::string format_ = "bed";
  bool count_ = false;
  bool stats_ = false;
  bool adapt_ = false;
  std::optional<IndexWriter> writer_;
  SearchOptions options_;
  StrandOption strand_;
  InputOptions input_;
  OutputOption output_;
  PageStatistics pages_;
  Length cut_patterns_ = 0;
  Length wild_patterns_ = 0;
};

}  // namespace

std::unique_ptr<Command> make_search_command() { return std::make_unique<SearchCommand>(); }

}  // namespace sapwood::cli
