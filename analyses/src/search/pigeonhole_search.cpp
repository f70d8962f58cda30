// Spells out the variants of seeds, looks them up in batches, and verifies their occurrences.

#include "search/pigeonhole_search.hpp"

#include "text/record_finder.hpp"

namespace sapwood::detail {

void PigeonholeSearch::run(const PigeonholeContext& context, RecordNumber first, RecordNumber end,
                           const Report& report) {
  context_ = &context;
  report_ = &report;
  spelled_ = {words_.data(), nullptr, nullptr, words_.size() * Seed::longest_spelled, 2};
  // The previous call may have been given up at any point.
  jobs_.clear();
  finished_ = 0;
  probes_.clear();
  origins_.clear();
  hits_.clear();
  for (RecordNumber number = first; number < end; ++number) {
    for (unsigned strand = 0; strand < context.patterns.strand_count(); ++strand) {
      add_job({context.patterns, context.pattern_letters, number, static_cast<Strand>(strand),
               context.degenerate});
    }
  }
  look_up();
  finish_jobs_before(jobs_.size());
}

void PigeonholeSearch::add_job(LoosePattern pattern) {
  Job& job = jobs_.emplace_back(Job{std::move(pattern)});
  if (job.pattern.length() == 0) return;
  SeedPlan own;
  SeedPlan& plan = job.pattern.is_degenerate() ? own : plans_by_length_[job.pattern.length()];
  if (plan.seeds.empty()) plan = context_->planner.plan(job.pattern);
  job.scans_all = plan.seeds.empty();
  job.scans_wildcards = plan.misses_wildcards();
  for (const Seed& seed : plan.seeds) add_seed(seed);
}

void PigeonholeSearch::add_seed(const Seed& seed) {
  const LoosePattern& pattern = jobs_.back().pattern;
  const std::span<const OpenLetter> open = pattern.open_letters(seed.offset, seed.length);
  if (seed.errors == 0 && open.empty()) {
    return add_probe(pattern.part(seed.offset, seed.length), seed.offset);
  }
  if (std::ranges::count(open, 0U, &OpenLetter::bases) > seed.errors) return;
  for (Length i = 0; i < seed.length; ++i) seed_bases_[i] = pattern.bases_at(seed.offset + i);
  add_variants(seed, 0, 0, seed.errors);
}

// Adds a probe for each variant of the seed that starts with the `done` letters of `word`, and has
// at most `errors` mismatches after them. The loop follows the first matching base, and recursion
// takes the other bases.
void PigeonholeSearch::add_variants(const Seed& seed, Length done, std::uint64_t word,
                                    unsigned errors) {
  const auto with = [&](unsigned code) { return word | std::uint64_t{code} << (62 - 2 * done); };
  for (; done < seed.length; ++done) {
    const unsigned bases = seed_bases_[done];
    const auto first_match = static_cast<unsigned>(std::countr_zero(bases));
    if (errors > 0 || !std::has_single_bit(bases)) {
      for (unsigned code = 0; code < 4; ++code) {
        const unsigned spent = (bases >> code & 1) ^ 1;
        if (code == first_match || spent > errors) continue;
        add_variants(seed, done + 1, with(code), errors - spent);
      }
    }
    if (bases == 0) return;
    word = with(first_match);
  }
  words_[probes_.size()] = word;
  const Position at(probes_.size() * Seed::longest_spelled);
  add_probe({{&spelled_, at}, seed.length}, seed.offset);
}

void PigeonholeSearch::add_probe(Pattern probe, Length offset) {
  probes_.push_back(probe);
  origins_.push_back({jobs_.size() - 1, offset});
  if (probes_.size() == probes_at_once) look_up();
}

void PigeonholeSearch::look_up() {
  loci_.resize(probes_.size());
  context_->search.find(probes_, loci_);
  for (std::size_t i = 0; i < loci_.size(); ++i) {
    if (loci_[i].rows.count == 0) continue;
    finish_jobs_before(origins_[i].job);
    verify(origins_[i], loci_[i].position);
    verify_rows(origins_[i], {loci_[i].rows.first + 1, loci_[i].rows.count - 1});
  }
  probes_.clear();
  origins_.clear();
}

void PigeonholeSearch::verify_rows(const Origin& origin, RowRange rows) {
  // The windows of this many rows are prefetched before any is compared, so that their cache misses
  // overlap.
  constexpr Length rows_at_once = 128;
  constexpr Length least_to_read_ahead = 4096;
  const Letters& letters = context_->text.letters;
  const unsigned bits = bits_per_letter(letters.alphabet);
  if (rows.count >= least_to_read_ahead) context_->rows.will_read(rows);
  for (RowNumber row = rows.first; row < rows.end(); row += rows_at_once) {
    candidates_.clear();
    context_->rows.for_each_position(
        {row, std::min(rows_at_once, rows.end() - row)}, [&](Position seed) {
          const Length start = std::min(seed.value - origin.offset, letters.size);
          prefetch(letters.words.base() + start * bits / 64);
          candidates_.push_back(seed);
        });
    for (const Position seed : candidates_) verify(origin, seed);
  }
}

void PigeonholeSearch::verify(const Origin& origin, Position seed) {
  const Text& text = context_->text;
  const LoosePattern& pattern = jobs_[origin.job].pattern;
  const Position start = seed - origin.offset;
  if (seed.value < origin.offset || start.value + pattern.length() >= text.letters.size) return;
  const Length mismatches =
      pattern.mismatches(text.letters.view(start, pattern.length()), start, context_->mismatches);
  if (mismatches > context_->mismatches) return;
  // Rows of the reverse strand are passed over: the pattern's other strand finds the same places.
  const Place place = text.place_of(seed, 1);
  const Length offset = place.start - origin.offset;
  if (place.strand == Strand::forward && place.start >= origin.offset &&
      offset + pattern.length() <= text.record(place.record).length) {
    hits_.push_back({pattern.number(), {place.record, offset, pattern.strand()}, mismatches});
  }
}

// Does the scans of windows that these jobs need, and reports a pattern after its last strand.
// Several seeds can find one hit, so duplicates are dropped.
void PigeonholeSearch::finish_jobs_before(std::size_t end) {
  while (finished_ < end) {
    const Job& job = jobs_[finished_++];
    if (job.scans_all) context_->windows.scan_all(job.pattern, hits_);
    if (job.scans_wildcards) context_->windows.scan_wildcards(job.pattern, hits_);
    if (context_->patterns.strands == Strands::both && job.pattern.strand() == Strand::forward) {
      continue;
    }
    std::sort(hits_.begin(), hits_.end());
    hits_.erase(std::unique(hits_.begin(), hits_.end()), hits_.end());
    (*report_)(job.pattern.number(), hits_);
    hits_.clear();
  }
}

}  // namespace sapwood::detail
