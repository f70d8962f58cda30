// Maximal repeats, repeat pairs and tandem repeats, from paths to results.

#include "sapwood/api/repeats.hpp"

#include "results/advice.hpp"
#include "results/results_run.hpp"
#include "sapwood/analyses/repeat_pairs.hpp"
#include "sapwood/analyses/repeats.hpp"
#include "sapwood/analyses/tandem_runs.hpp"
#include "write/repeat_writer.hpp"

namespace sapwood::api {
namespace {

constexpr std::string_view fewer_repeats = "--max-copies or a greater -l cuts it down";

void warn_of_pairs(const Index& index, const RepeatOptions& options, const Job& job) {
  const bool limits_copies = !options.allows(2) || !options.allows(~Length{0});
  warn_if_huge(job, estimate_repeat_pairs(index, options),
               limits_copies ? "pairs at most" : "pairs", index.text().letter_count,
               std::string(fewer_repeats) + ", and 'sapwood mask' gives each place once");
}

void warn_of_size(const Index& index, RepeatKind kind, const RepeatOptions& options, bool fasta,
                  const Job& job) {
  const Length letters = index.text().letter_count;
  double size = 0;
  find_repeats(index, kind, options, [&](std::span<const Repeat> repeats) {
    for (const Repeat& one : repeats) size += static_cast<double>(fasta ? one.length : one.copies);
  });
  // Letters take far less room than lines do.
  warn_if_huge(job, size, fasta ? "letters" : "lines", fasta ? 50 * letters : letters,
               std::string(fewer_repeats) + ", as does --format tsv");
}

// A warning must come before the output, but takes a scan of its own. So the first pairs are held
// back, and if they are all, that scan is spared.
Length print_pairs(const Index& index, const RepeatOptions& options, const ResultsRun& run,
                   io::Output& out) {
  constexpr Length most_held = 100000;
  io::RepeatWriter writer(index.text(), io::repeat_format(run.format()),
                          io::RepeatWriter::pair_header, out);
  std::vector<RepeatPair> held;
  Length count = 0;
  find_repeat_pairs(index, options, [&](std::span<const RepeatPair> pairs) {
    const bool were_few = count <= most_held;
    count += pairs.size();
    if (count <= most_held) {
      held.insert(held.end(), pairs.begin(), pairs.end());
      return;
    }
    if (were_few) {
      if (!run.job().quiet()) warn_of_pairs(index, options, run.job());
      writer.write(std::exchange(held, {}));
    }
    writer.write(pairs);
  });
  writer.write(held);
  return count;
}

std::string print_tandem_repeats(const RepeatOptions& options, ResultsRun& run, io::Output& out) {
  // A tandem repeat is the same on both strands.
  const Text text = run.text(StrandChoice::forward);
  strands_for(run.strand(), text.alphabet());
  io::RepeatWriter writer(text, io::repeat_format(run.format()), io::RepeatWriter::run_header, out);
  Length count = 0;
  find_tandem_runs(text, options, counting(count, [&](auto found) { writer.write(found); }));
  return counted(count, "tandem run");
}

std::string print_repeats(const RepeatsOptions& asked, ResultsRun& run, io::Output& out) {
  using Kind = RepeatsOptions::Kind;
  const RepeatOptions options{.min_length = asked.min_length,
                              .min_copies = asked.min_copies,
                              .max_copies = asked.max_copies,
                              .forward_only = run.forward_only(),
                              .shard = out.shard()};
  if (asked.kind == Kind::tandem) return print_tandem_repeats(options, run, out);
  const Index index = run.index(run.strand(), options.min_length);
  if (asked.kind == Kind::pairs) return counted(print_pairs(index, options, run, out), "pair");
  const RepeatKind kind = asked.kind == Kind::maximal        ? RepeatKind::maximal
                          : asked.kind == Kind::supermaximal ? RepeatKind::supermaximal
                                                             : RepeatKind::near_supermaximal;
  const std::string name = RepeatsOptions::kind_names.at(static_cast<std::size_t>(asked.kind));
  const std::string& format = run.format();
  if (!run.job().quiet() && format != "tsv")
    warn_of_size(index, kind, options, format == "fasta", run.job());
  io::RepeatWriter writer(index.text(), io::repeat_format(format), io::RepeatWriter::repeat_header,
                          out);
  Length count = 0;
  const auto write = counting(count, [&](auto results) { writer.write(results); });
  if (format == "bed" || format == "gff3") {
    find_repeat_copies(index, kind, options, write);
    return counted(count, "place") + " of " + name + " repeats";
  }
  find_repeats(index, kind, options, write);
  return counted(count, name + " repeat");
}

}  // namespace

Summary repeats(const Source& source, const RepeatsOptions& options, const Destination& to,
                const Job& job) {
  const bool pairs = options.kind == RepeatsOptions::Kind::pairs;
  ResultsRun run(source, to,
                 {.formats = RepeatsOptions::formats,
                  .usual_format = pairs ? "bedpe" : "tsv",
                  .shard_settings = settings_of("repeats", options.kind, options.min_length,
                                                options.min_copies, options.max_copies)},
                 job);
  if (run.format() == "bedpe" && !pairs) throw UsageError("BEDPE is for --kind pairs");
  if (options.max_copies < std::max<Length>(options.min_copies, 2)) {
    throw UsageError("--max-copies must be at least 2, and at least --min-copies");
  }
  return run.write([&](io::Output& out) { return print_repeats(options, run, out); });
}

}  // namespace sapwood::api
