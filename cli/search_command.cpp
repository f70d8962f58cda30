#include <fmt/format.h>
#include <unistd.h>

#include "analysis_command.hpp"
#include "sapwood/analyses/approximate_search.hpp"
#include "sapwood/analyses/exact_search.hpp"
#include "sapwood/base/parallel.hpp"
#include "sapwood/io/escapes.hpp"
#include "sapwood/io/file_list.hpp"
#include "sapwood/io/sam_writer.hpp"
#include "sapwood/io/tables.hpp"
#include "sapwood/update/index_writer.hpp"

namespace sapwood::cli {
namespace {

// Whether the pattern is its own reverse complement, and so was found twice at each place.
bool counts_twice(const Text& patterns, const PatternCount& count) {
  if (patterns.strands != Strands::both || count.occurrences == 0 || count.occurrences % 2 != 0) {
    return false;
  }
  std::string letters;
  patterns.spell(count.pattern, 0, patterns.record(count.pattern).length, letters);
  return std::equal(letters.begin(), letters.end(), letters.rbegin(),
                    [](char left, char right) { return left == complement_of(right); });
}

class SearchCommand final : public AnalysisCommand {
 public:
  Description describe() const override {
    return {"search", "Find every occurrence of patterns, exactly or with mismatches",
            "sapwood search genome.sap -p GAATTC -p GGATCC --count\n"
            "  sapwood search genome.sap -q reads.fq --mismatches 2 --format bam -o reads.bam"};
  }

 private:
  static constexpr Length not_given = ~Length{0};

  void declare_own(Arguments& arguments) override {
    arguments.group("Search");
    arguments.repeated("-p,--pattern", patterns_, "A pattern; may be given many times");
    arguments.files("-q,--queries", query_files_,
                    "Patterns: sequences, a table or one per line; may be given many times");
    arguments.number("--mismatches", options_.mismatches, "Allow so many substitutions", 0);
    arguments.flag("--degenerate", options_.degenerate, "Let IUPAC codes stand for their bases");
    arguments.flag("--circular", options_.circular, "Take every record as a circle");
    arguments.repeated("--near", anchors_, "Keep only hits near a hit of this pattern...");
    arguments.number("--within", distance_, "...whose start is at most this far from theirs", 0);
    strand_.declare(arguments);
    arguments.number("--max-hits", options_.max_hits, "Keep at most N hits per pattern [all]");
    arguments.flag("--count", count_, "Print each pattern's occurrences and documents");
    arguments.flag("--stats", stats_, "Report the pages that an exact query touches");
    arguments.flag("--adapt", adapt_, "Then change the index as 'sapwood adapt' would");
  }

  Formats formats() const override { return {{"bed", "sam", "bam"}, "The format of hits"}; }
  bool can_shard() const override { return true; }
  bool is_exact() const { return options_.mismatches == 0 && !options_.degenerate; }

  void check_options() override {
    if (patterns_.empty() == query_files_.empty()) {
      throw UsageError("give patterns either with -p or with -q; see 'sapwood search --help'");
    }
    if (anchors_.empty() != (distance_ == not_given)) {
      throw UsageError("--near and --within go together");
    }
    if (adapt_ && is_shard()) throw UsageError("--adapt does not go with --shard");
    if (count_ && format() != "bed") throw UsageError("--count prints a table, not " + format());
    if ((stats_ || adapt_) && !is_exact()) {
      throw UsageError(
          "--stats and --adapt are for exact search, not --mismatches or --degenerate");
    }
  }

  std::vector<std::string> inputs() const override {
    std::vector<std::string> all = files().inputs();
    all.insert(all.end(), query_files_.begin(), query_files_.end());
    return all;
  }

  std::string analyse(const Source& /*source*/, const Console& console, io::Output& out) override {
    if (format() == "bam" && isatty(out.file().descriptor()) != 0) {
      throw UsageError("BAM is not for a terminal; give -o FILE, or --format sam");
    }
    if (adapt_ && !is_one_index(paths())) {
      throw UsageError("--adapt changes an index, and SOURCE is none");
    }
    if (adapt_) writer_.emplace(paths().front());
    const Index index = open_source(paths(), input(), console);
    const Alphabet alphabet = index.text().alphabet();
    if (alphabet != Alphabet::dna && (options_.degenerate || format() != "bed")) {
      throw UsageError(fmt::format("{} is for DNA, and this is {}",
                                   options_.degenerate ? "--degenerate" : "--format " + format(),
                                   name_of(alphabet)));
    }
    note_input(index, out);
    search_all(index, console, out);
    return io::counted(hit_count_, "hit") + " of " + io::counted(pattern_count_, "pattern");
  }

  void search_all(const Index& index, const Console& console, io::Output& out) {
    const Alphabet alphabet = index.text().alphabet();
    io::PatternOptions reading =
        input().for_patterns(alphabet, strand_.for_alphabet(alphabet), console);
    reading.keep_qualities = format() != "bed";
    reading.shard = out.shard();
    std::optional<io::PatternReader> reader;
    if (!query_files_.empty()) reader.emplace(query_files_, reading);
    const std::span given(patterns_.data() + reading.shard.begin(patterns_.size()),
                          patterns_.data() + reading.shard.end(patterns_.size()));
    std::optional batch = reader ? reader->read() : io::make_patterns(given, reading);
    const auto more = [&] { return reader && !reader->done(); };

    constexpr Length guessed_batches = 64;
    // Pages can only be counted while the index is read page by page.
    if (!stats_)
      options_.expected_patterns = batch->text.records.size() * (more() ? guessed_batches : 1);
    const std::unique_ptr<PatternSearch> search = make_search(index, reading);
    std::optional<io::SamWriter> sam;
    if (format() != "bed") {
      sam.emplace(index.text(), format() == "bam" ? io::SamFormat::bam : io::SamFormat::sam,
                  SAPWOOD_VERSION, out, options_.circular);
    }
    if (count_) out << io::count_header;
    Stage stage =
        more() ? Stage("searching", io::total_size(query_files_), "bytes", Stage::Pace::told)
               : Stage("searching", batch->text.records.size(), "patterns", Stage::Pace::of_loops);
    while (batch) {
      const Length bytes_read = reader ? reader->bytes_read() : 0;
      std::optional<io::PatternBatch> next;
      parallel_pair([&] { search_batch(index, *search, *batch, sam, out); },
                    [&] {
                      if (more()) next = reader->read();
                    });
      stage.reach(bytes_read);
      batch = std::move(next);
    }
    if (sam) sam->finish();
    if (reader) note_input(std::to_string(reader->print().value()), out);
    cut_patterns_ = search->cut_patterns();
    wild_patterns_ = search->wild_patterns();
  }

  std::unique_ptr<PatternSearch> make_search(const Index& index,
                                             const io::PatternOptions& reading) const {
    if (is_exact() && anchors_.empty() && !options_.circular) {
      return std::make_unique<ExactSearch>(
          index, SearchOptions{options_.max_hits, options_.expected_patterns});
    }
    auto search = std::make_unique<ApproximateSearch>(index, options_);
    if (!anchors_.empty()) search->keep_near(io::make_patterns(anchors_, reading).text, distance_);
    return search;
  }

  void search_batch(const Index& index, PatternSearch& search, const io::PatternBatch& batch,
                    std::optional<io::SamWriter>& sam, io::Output& out) {
    out.begin_round();
    if (writer_) writer_->visit(batch.text);
    if (stats_) pages_.measure(index, batch.text);
    pattern_count_ += batch.text.records.size();
    if (count_) {
      return search.count(batch.text, [&](std::span<const PatternCount> counts) {
        for (const PatternCount& count : counts) {
          hit_count_ += count.occurrences;
          if (palindrome_.empty() && counts_twice(batch.text, count)) {
            palindrome_ = io::as_utf8(batch.name(count.pattern));
          }
        }
        io::write_counts(batch, counts, out);
      });
    }
    search.list(batch.text, counting(hit_count_, [&](auto hits) {
                  sam ? sam->write(batch, hits) : io::write_hits(index.text(), batch, hits, out);
                }));
    if (sam) sam->end_batch(batch);
  }

  void conclude(const Console& console) override {
    if (wild_patterns_ > 0) {
      console.note(fmt::format(
          "{} had {}, such as {}, and so cannot match{}", io::counted(wild_patterns_, "pattern"),
          options_.mismatches == 0 ? "a wildcard" : "more wildcards than --mismatches",
          options_.degenerate ? "I or X, which is no IUPAC code" : "N or another IUPAC code",
          options_.degenerate ? "" : "; with --degenerate, such codes stand for their bases"));
    }
    if (!palindrome_.empty()) {
      console.note(
          "a palindrome, such as " + palindrome_ +
          ", counts on both strands, so twice at each site; --strand forward counts its sites");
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
    if (writer_) writer_->adapt();
  }

  std::vector<std::string> patterns_;
  std::vector<std::string> query_files_;
  std::vector<std::string> anchors_;
  Length distance_ = not_given;
  bool count_ = false;
  bool stats_ = false;
  bool adapt_ = false;
  std::optional<IndexWriter> writer_;
  ApproximateOptions options_;
  StrandOption strand_;
  PageStatistics pages_;
  std::string palindrome_;
  Length pattern_count_ = 0;
  Length hit_count_ = 0;
  Length cut_patterns_ = 0;
  Length wild_patterns_ = 0;
};

}  // namespace

std::unique_ptr<Command> make_search_command() { return std::make_unique<SearchCommand>(); }

}  // namespace sapwood::cli
