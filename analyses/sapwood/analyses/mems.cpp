#include "sapwood/analyses/mems.hpp"

#include <stdexcept>

#include "sapwood/analyses/detail/seed_scan.hpp"
#include "sapwood/base/parallel.hpp"

namespace sapwood {

void find_mems(const Index& reference, const Text& query, const MemOptions& options,
               const Sink<Match>& sink) {
  if (options.min_length == 0) throw std::invalid_argument("min_length must be at least 1");
  detail::Matcher::expect_forward(reference.text(), "reference");
  const detail::Seeding seeding(reference, options);
  const Length seeds = divide_up(query.letters.size, seeding.step);
  const Length seeds_per_task = options.tuning.segment_length;
  const detail::Matcher matcher(reference, query, seeds, options.tuning);
  using Scan = std::optional<detail::SeedScan>;
  parallel_in_order<Scan>(
      divide_up(seeds, seeds_per_task),
      [&](std::size_t task, Scan& scan) {
        if (!scan) scan.emplace(matcher, seeding, options);
        scan->start(task * seeds_per_task, std::min(seeds, (task + 1) * seeds_per_task));
        scan->advance();
      },
      [&](std::size_t, Scan& scan) {
        // A task that found too much to hold goes on here, where it is its turn to hand over.
        for (sink(scan->matches()); !scan->done(); sink(scan->matches())) scan->advance();
      });
}

}  // namespace sapwood
