// The search loop: one batch of patterns is searched for while the next is read.

#include "sapwood/api/search.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include "read/file_list.hpp"
#include "results/results_run.hpp"
#include "sapwood/analyses/approximate_search.hpp"
#include "sapwood/analyses/exact_search.hpp"
#include "sapwood/update/index_writer.hpp"
#include "sources/files.hpp"
#include "write/escapes.hpp"
#include "write/sam_writer.hpp"
#include "write/search_lines.hpp"

namespace sapwood::api {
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

// Patterns from files are added to a shard's fingerprint as they are read.
std::string search_settings(const SearchJobOptions& options) {
  return fmt::format("{} {} / {}",
                     settings_of("search", options.mismatches, options.degenerate, options.circular,
                                 options.max_hits, options.count, options.within.value_or(0)),
                     fmt::join(options.patterns, " "), fmt::join(options.near, " "));
}

class SearchLoop {
 public:
  // Throws UsageError if the options do not go together.
  SearchLoop(const SearchJobOptions& options, const ResultsRun& run)
      : options_(options), run_(run), format_(run.format()) {
    if (options.patterns.empty() == options.query_files.empty()) {
      throw UsageError("give patterns either with -p or with -q; see 'sapwood search --help'");
    }
    if (options.near.empty() == options.within.has_value())
      throw UsageError("--near and --within go together");
    if (options.adapt && run.is_shard()) throw UsageError("--adapt does not go with --shard");
    if (options.count && format_ != "bed")
      throw UsageError("--count prints a table, not " + format_);
    if ((options.stats || options.adapt) && !is_exact()) {
      throw UsageError(
          "--stats and --adapt are for exact search, not --mismatches or --degenerate");
    }
  }

  std::string print(io::Output& out) {
    if (format_ == "bam" && isatty(out.file().descriptor()) != 0) {
      throw UsageError("BAM is not for a terminal; give -o FILE, or --format sam");
    }
    if (options_.adapt && !is_one_index(run_.paths())) {
      throw UsageError("--adapt changes an index, and SOURCE is none");
    }
    if (options_.adapt) writer_.emplace(run_.paths().front());
    const Index index = run_.opener().index(run_.paths(), StrandChoice::forward);
    const Alphabet alphabet = index.text().alphabet();
    if (alphabet != Alphabet::dna && (options_.degenerate || format_ != "bed")) {
      throw UsageError(fmt::format("{} is for DNA, and this is {}",
                                   options_.degenerate ? "--degenerate" : "--format " + format_,
                                   name_of(alphabet)));
    }
    note_input(index, out);
    search_all(index, out);
    return counted(hit_count_, "hit") + " of " + counted(pattern_count_, "pattern");
  }

  // For when the results are complete.
  void conclude() {
    const Job& job = run_.job();
    if (wild_patterns_ > 0) {
      job.note(fmt::format(
          "{} had {}, such as {}, and so cannot match{}", counted(wild_patterns_, "pattern"),
          options_.mismatches == 0 ? "a wildcard" : "more wildcards than --mismatches",
          options_.degenerate ? "I or X, which is no IUPAC code" : "N or another IUPAC code",
          options_.degenerate ? "" : "; with --degenerate, such codes stand for their bases"));
    }
    if (!palindrome_.empty()) {
      job.note(
          "a palindrome, such as " + palindrome_ +
          ", counts on both strands, so twice at each site; --strand forward counts its sites");
    }
    // Even a quiet job says these: the results are incomplete, or these figures were asked for.
    if (cut_patterns_ > 0) {
      job.report(fmt::format("--max-hits {} cut {}", options_.max_hits,
                             counted(cut_patterns_, "pattern")));
    }
    if (options_.stats) {
      const double mean = static_cast<double>(pages_.total) /
                          static_cast<double>(std::max<Length>(pages_.searches, 1));
      job.report(
          fmt::format("pages touched per query: mean {:.2f}, most {} ({} on one strand each)", mean,
                      pages_.most, counted(pages_.searches, "look-up")));
    }
    if (writer_) writer_->adapt();
  }

 private:
  bool is_exact() const { return options_.mismatches == 0 && !options_.degenerate; }

  void search_all(const Index& index, io::Output& out) {
    io::PatternOptions reading =
        run_.opener().pattern_options(index.text().alphabet(), run_.strand());
    reading.keep_qualities = format_ != "bed";
    reading.shard = out.shard();
    // A shard marks where each batch ends, which must depend on nothing but the patterns.
    if (run_.is_shard()) reading.pieces.piece = 0;
    std::optional<io::PatternReader> reader;
    if (!options_.query_files.empty()) reader.emplace(options_.query_files, reading);
    const std::span given(options_.patterns.data() + reading.shard.begin(options_.patterns.size()),
                          options_.patterns.data() + reading.shard.end(options_.patterns.size()));
    std::optional batch = reader ? reader->read() : io::make_patterns(given, reading);
    const auto more = [&] { return reader && !reader->done(); };

    constexpr Length guessed_batches = 64;
    // Pages can only be counted while the index is read page by page.
    const Length expected =
        options_.stats ? 0 : batch->text.records.size() * (more() ? guessed_batches : 1);
    const std::unique_ptr<PatternSearch> search = make_search(index, reading, expected);
    std::optional<io::SamWriter> sam;
    if (format_ != "bed") {
      sam.emplace(index.text(), format_ == "bam" ? io::SamFormat::bam : io::SamFormat::sam,
                  SAPWOOD_VERSION, out, options_.circular);
    }
    io::SearchLines lines(index.text(), out);
    if (options_.count) out << io::count_header;
    Stage stage =
        more()
            ? Stage("searching", io::total_size(options_.query_files), "bytes", Stage::Pace::told)
            : Stage("searching", batch->text.records.size(), "patterns", Stage::Pace::of_loops);
    while (batch) {
      const Length bytes_read = reader ? reader->bytes_read() : 0;
      std::optional<io::PatternBatch> next;
      out.begin_round();
      parallel_pair([&] { search_batch(index, *search, *batch, sam, lines); },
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

  std::unique_ptr<PatternSearch> make_search(const Index& index, const io::PatternOptions& reading,
                                             Length expected) const {
    if (is_exact() && options_.near.empty() && !options_.circular) {
      return std::make_unique<ExactSearch>(index, SearchOptions{options_.max_hits, expected});
    }
    auto search = std::make_unique<ApproximateSearch>(
        index, ApproximateOptions{.mismatches = options_.mismatches,
                                  .degenerate = options_.degenerate,
                                  .max_hits = options_.max_hits,
                                  .expected_patterns = expected,
                                  .circular = options_.circular});
    if (!options_.near.empty())
      search->keep_near(io::make_patterns(options_.near, reading).text, *options_.within);
    return search;
  }

  void search_batch(const Index& index, PatternSearch& search, const io::PatternBatch& batch,
                    std::optional<io::SamWriter>& sam, io::SearchLines& lines) {
    if (writer_) writer_->visit(batch.text);
    if (options_.stats) pages_.measure(index, batch.text);
    pattern_count_ += batch.text.records.size();
    if (options_.count) {
      search.count(batch.text, [&](std::span<const PatternCount> counts) {
        for (const PatternCount& count : counts) {
          hit_count_ += count.occurrences;
          if (palindrome_.empty() && counts_twice(batch.text, count)) {
            palindrome_ = io::as_utf8(batch.name(count.pattern));
          }
        }
        lines.write(counts);
      });
    } else {
      search.list(batch.text, counting(hit_count_, [&](auto hits) {
                    sam ? sam->write(batch, hits) : lines.write(batch, hits);
                  }));
    }
    sam ? sam->end_batch(batch) : lines.end_batch(batch);
  }

  const SearchJobOptions& options_;
  const ResultsRun& run_;
  const std::string& format_;
  std::optional<IndexWriter> writer_;
  PageStatistics pages_;
  std::string palindrome_;
  Length pattern_count_ = 0;
  Length hit_count_ = 0;
  Length cut_patterns_ = 0;
  Length wild_patterns_ = 0;
};

}  // namespace

Summary search(const Source& source, const SearchJobOptions& options, const Destination& to,
               const Job& job) {
  ResultsRun run(source, to,
                 {.formats = SearchJobOptions::formats, .shard_settings = search_settings(options)},
                 job);
  SearchLoop loop(options, run);
  run.also_reads(options.query_files);
  return job.run([&] {
    Summary summary = run.write([&](io::Output& out) { return loop.print(out); });
    loop.conclude();
    return summary;
  });
}

}  // namespace sapwood::api
