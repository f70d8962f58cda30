// Reads the rows out as a suffix array with its LCP array.

#include "sapwood/analyses/suffix_order.hpp"

#include <vector>

#include "sapwood/base/parallel.hpp"
#include "tree/suffix_tree.hpp"

namespace sapwood {

void list_suffixes(const Index& index, const Sink<SortedSuffix>& sink) {
  constexpr Length rows_per_task = 1 << 16;
  const RowTable& table = index.tree().rows;
  index.text().load_records();
  table.load_directory();
  // Across rows of the reverse strand, which are left out, the LCP is the least of theirs.
  Length lcp = 0;
  parallel_in_order<std::vector<SortedSuffix>>(
      divide_up(table.size(), rows_per_task),
      [&](std::size_t task, std::vector<SortedSuffix>& suffixes) {
        const RowNumber first(task * rows_per_task);
        std::vector<Row> rows(std::min(rows_per_task, table.size() - first.value));
        table.read_once(first, rows);
        suffixes.clear();
        for (const Row row : rows) {
          suffixes.push_back({index.text().place_of(row.position(), 1), row.lcp()});
        }
      },
      [&](std::size_t, std::vector<SortedSuffix>& suffixes) {
        std::size_t kept = 0;
        for (const SortedSuffix suffix : suffixes) {
          lcp = std::min(lcp, suffix.lcp);
          if (suffix.place.strand == Strand::reverse) continue;
          suffixes[kept++] = {suffix.place, std::exchange(lcp, ~Length{0})};
        }
        sink(std::span(suffixes).first(kept));
      });
}

}  // namespace sapwood
