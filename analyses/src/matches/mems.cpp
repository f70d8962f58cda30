// Chooses how MEMs are found: by a hash join, by one scan of the seeds, or by a scan for each slab
// of rows.

#include "sapwood/analyses/mems.hpp"

#include <stdexcept>

#include "base/result_stream.hpp"
#include "matches/mem_scan.hpp"
#include "matches/seed_join.hpp"
#include "sapwood/base/parallel.hpp"
#include "sapwood/store/index_builder.hpp"

namespace sapwood {
namespace {

// Scans the tasks in parallel, and calls take(scan) for each batch of matches, in order.
template <class Take>
void scan_seeds(const detail::MemScan& blank, std::span<const Stretch> tasks,
                detail::WordRange words, const Take& take) {
  using Scan = std::optional<detail::MemScan>;
  parallel_in_order<Scan>(
      tasks.size(),
      [&](std::size_t task, Scan& scan) {
        if (!scan) scan.emplace(blank);
        scan->start(tasks[task], words);
        scan->advance();
      },
      [&](std::size_t, Scan& scan) {
        // A task that paused with too many matches goes on here, now that it can hand them over.
        for (take(*scan); !scan->done(); take(*scan)) scan->advance();
      });
}

void hand_over(const Text& reference, const Text& query, std::span<const detail::RawMatch> matches,
               const Sink<Match>& sink) {
  ResultStream<Match> stream;
  stream.restart(4096, &sink);
  for (const detail::RawMatch& match : matches) {
    stream.push(detail::place_match(reference, query, match));
  }
  stream.flush(sink);
}

}  // namespace

// If the rows fit in memory, matches stream to the sink as they are found. Otherwise each pass
// finds some of them, and they wait until all can be sorted.
void find_mems(const Index& reference, const Text& query, const MemOptions& options,
               const Sink<Match>& sink) {
  if (options.min_length == 0) throw std::invalid_argument("min_length must be at least 1");
  detail::Matcher::expect_forward(reference.text(), "reference");
  const detail::MemSeeding seeding(reference, options);
  const std::vector<Stretch> tasks = detail::cut_into_tasks(
      options.starts, query.letters.size, options.tuning.segment_length * seeding.step);
  const detail::Matcher matcher(reference, query, tasks.size() * options.tuning.segment_length,
                                options.tuning);
  const detail::MemScan blank(matcher, seeding, options);
  const detail::MatchPasses passes(matcher, options.tuning);
  if (passes.single()) {
    return scan_seeds(blank, tasks, {}, [&](const detail::MemScan& scan) { sink(scan.matches()); });
  }
  const auto found = passes.run([&](detail::WordRange words, Buffer<detail::RawMatch>& all) {
    scan_seeds(blank, tasks, words, [&](const detail::MemScan& scan) { all.append(scan.found()); });
  });
  hand_over(reference.text(), query, found.span(), sink);
}

// The hash join is tried first, unless the options limit the copies or the starts. If it declines
// or gives up, the reference is indexed after all.
void find_mems(const Text& reference, const Text& query, const MemOptions& options,
               const Sink<Match>& sink) {
  if (reference.strands == Strands::forward && reference.alphabet() == query.alphabet() &&
      options.max_copies == MemOptions().max_copies && options.starts.empty()) {
    if (const auto found = detail::join_seeds(reference.letters.view(), query.letters.view(),
                                              options.min_length, options.tuning)) {
      return hand_over(reference, query, found->span(), sink);
    }
  }
  find_mems(build_index(reference), query, options, sink);
}

}  // namespace sapwood
