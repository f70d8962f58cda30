// Exact and noisy overlaps of reads, from paths to PAF or GFA.

#include "sapwood/api/overlaps.hpp"

#include "results/advice.hpp"
#include "results/results_run.hpp"
#include "sapwood/analyses/overlaps.hpp"
#include "write/gfa_writer.hpp"
#include "write/tables.hpp"

namespace sapwood::api {
namespace {

// Errors leave long reads no exact overlaps but a few by chance. Two records are rather two
// genomes.
void suggest_noisy(const Text& reads, Length found, const Job& job) {
  constexpr Length long_read = 1000;
  const Length count = reads.records.size();
  if (reads.alphabet() != Alphabet::dna || count < 3 || found * 100 >= count ||
      reads.letter_count < count * long_read) {
    return;
  }
  job.note(
      "these reads are long, and " + std::string(found == 0 ? "none" : "few") +
      " overlap exactly; for reads with errors, such as PacBio's and Nanopore's, give --noisy");
}

std::string print_noisy_overlaps(const OverlapsOptions& asked, ResultsRun& run, io::Output& out) {
  const Text reads = run.text(StrandChoice::forward);
  if (reads.alphabet() != Alphabet::dna) {
    throw Error(run.paths().front() + ": holds " + std::string(name_of(reads.alphabet())) +
                ", and --noisy is for DNA");
  }
  const NoisyOverlapOptions options{.min_length = asked.min_length,
                                    .seed_length = asked.seed_length,
                                    .max_copies = asked.max_copies,
                                    .forward_only = run.forward_only(),
                                    .shard = out.shard()};
  out.begin_round();
  Length count = 0;
  find_noisy_overlaps(reads, options,
                      counting(count, [&](auto found) { io::write_paf(reads, found, out); }));
  return counted(count, "overlap") + " among " + counted(reads.records.size(), "read");
}

std::string print_exact_overlaps(const OverlapsOptions& asked, ResultsRun& run, io::Output& out) {
  const Job& job = run.job();
  const Text reads = run.text(run.strand());
  const OverlapOptions options{.min_length = asked.min_length,
                               .all_lengths = asked.all_lengths,
                               .drop_contained = asked.drop_contained,
                               .irreducible = asked.irreducible,
                               .shard = out.shard()};
  const OverlapFinder finder(reads, options);
  if (!job.quiet()) {
    warn_if_huge(job, finder.estimate(), "overlaps", reads.letter_count,
                 options.irreducible
                     ? "a greater -l cuts it down"
                     : "--drop-contained, --irreducible or a greater -l cuts it down");
  }
  const bool gfa = run.format() == "gfa";
  if (gfa) out << io::gfa_header;
  out.begin_round();
  Length kept = 0;
  const Length all = reads.records.size();
  for (RecordNumber read; read.value < all; ++read) {
    if (!finder.keeps(read)) continue;
    ++kept;
    if (gfa && read.value >= options.shard.begin(all) && read.value < options.shard.end(all)) {
      io::write_segment(reads, read, out);
    }
  }
  out.begin_round();
  Length count = 0;
  finder.find([&](std::span<const Overlap> overlaps) {
    count += overlaps.size();
    gfa ? io::write_links(reads, overlaps, out) : io::write_paf(reads, overlaps, out);
  });
  if (!run.is_shard()) suggest_noisy(reads, count + all - kept, job);
  std::string summary = counted(count, "overlap") + " among " + counted(kept, "read");
  if (options.drop_contained || options.irreducible) {
    summary += "; dropped " + counted(all - kept, "contained read");
  }
  return summary;
}

}  // namespace

Summary overlaps(const Source& source, const OverlapsOptions& options, const Destination& to,
                 const Job& job) {
  ResultsRun run(source, to,
                 {.formats = OverlapsOptions::formats,
                  .shard_settings = settings_of(
                      "overlaps", options.min_length, options.all_lengths, options.drop_contained,
                      options.irreducible, options.noisy, options.seed_length, options.max_copies)},
                 job);
  if (options.noisy && (options.all_lengths || options.drop_contained || options.irreducible ||
                        run.format() == "gfa")) {
    throw UsageError(
        "--noisy gives PAF, without --all, --drop-contained or --irreducible; "
        "miniasm makes a graph of it");
  }
  if (!options.noisy &&
      (options.max_copies > 0 || options.seed_length != OverlapsOptions().seed_length)) {
    throw UsageError("--seed-length and --max-copies are for --noisy");
  }
  if (options.seed_length % 2 == 0) throw UsageError("--seed-length must be odd");
  return run.write([&](io::Output& out) {
    return options.noisy ? print_noisy_overlaps(options, run, out)
                         : print_exact_overlaps(options, run, out);
  });
}

}  // namespace sapwood::api
