// Search with mismatches by seed and verify: looks up each pattern's pigeonhole seeds in the tree,
// and compares the pattern wherever one occurs.
#pragma once

#include <functional>
#include <unordered_map>

#include "search/seed_plan.hpp"
#include "search/window_scan.hpp"
#include "tree/batch_search.hpp"

namespace sapwood::detail {

/// What all threads of a search with mismatches share.
struct PigeonholeContext {
  const Text& text;
  const RowTable& rows;
  const BatchSearch& search;
  const SeedPlanner& planner;
  const WindowScan& windows;
  const Text& patterns;
  LetterView pattern_letters;
  Length mismatches = 0;
  bool degenerate = false;
};

/// Carries out the plans of some patterns. The seeds of many are looked up together, but only one
/// pattern's hits are held at a time. It keeps its memory between calls; use one per thread.
class PigeonholeSearch {
 public:
  using Report = std::function<void(RecordNumber pattern, std::vector<Hit>& hits)>;

  /// Reports each of the patterns [first, end) in turn, with its hits in order.
  void run(const PigeonholeContext& context, RecordNumber first, RecordNumber end,
           const Report& report);

 private:
  static constexpr std::size_t probes_at_once = 8 * BatchSearch::batch_size;

  // One strand of a pattern, and the scans of windows that its plan asks for.
  struct Job {
    LoosePattern pattern;
    bool scans_all = false;
    bool scans_wildcards = false;
  };
  // The job that a probe belongs to, and its seed's offset in the pattern.
  struct Origin {
    std::size_t job = 0;
    Length offset = 0;
  };

  void add_job(LoosePattern pattern);
  void add_seed(const Seed& seed);
  void add_variants(const Seed& seed, Length done, std::uint64_t word, unsigned errors);
  void add_probe(Pattern probe, Length offset);
  void look_up();
  void verify_rows(const Origin& origin, RowRange rows);
  void verify(const Origin& origin, Position seed);
  void finish_jobs_before(std::size_t end);

  const PigeonholeContext* context_ = nullptr;
  const Report* report_ = nullptr;
  std::unordered_map<Length, SeedPlan> plans_by_length_;
  std::vector<Job> jobs_;
  std::size_t finished_ = 0;

  // A word for each probe. It holds the letters of a probe that is a variant of its seed, and so
  // cannot be read from the pattern.
  std::vector<std::uint64_t> words_ = std::vector<std::uint64_t>(probes_at_once + 2);
  LetterView spelled_;
  std::array<unsigned, Seed::longest_spelled> seed_bases_{};
  std::vector<Pattern> probes_;
  std::vector<Origin> origins_;
  std::vector<Locus> loci_;
  std::vector<Position> candidates_;
  std::vector<Hit> hits_;
};

}  // namespace sapwood::detail
