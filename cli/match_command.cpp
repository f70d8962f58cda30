#include "match_command.hpp"

#include "sapwood/io/plots/dot_plot.hpp"

namespace sapwood::cli {
namespace {

// How many matches there will be, if the rest of the query is like its part up to `last`.
double projected(Length count, const Text& query, const Match& last) {
  // Each start has at most one MUM, so only MEMs can ever be judged too many.
  constexpr Length least_evidence = 1'000'000;
  const Length done = query.position_of(last.query, last.length).value;
  if (count < std::max(least_evidence, 2 * done)) return 0;
  return static_cast<double>(count) * static_cast<double>(query.letters.size) /
         static_cast<double>(done);
}

}  // namespace

std::string MatchCommand::compare(const Reference& reference, const Text& query,
                                  const Console& console, io::Output& out) const {
  io::MatchWriter writer(reference.text(), query,
                         format() == "mummer" ? io::MatchFormat::mummer : io::MatchFormat::paf,
                         out);
  std::optional<io::DotPlot> plot;
  if (plots()) plot.emplace(io::GenomeAxis(reference.text()), io::GenomeAxis(query));
  const Length usual = reference.text().letter_count + query.letters.size;
  Length count = 0;
  bool warned = false;
  const Length candidates = find(reference, query, writer, [&](std::span<const Match> matches) {
    count += matches.size();
    if (!warned && !matches.empty()) {
      warned = console.warn_if_huge(projected(count, query, matches.back()), "matches at this rate",
                                    usual, "--max-copies or a greater -l cuts it down");
    }
    writer.write(matches);
    if (plot) plot->add(matches);
  });
  writer.finish();
  if (plot) plot->write(io::counted(count, "match"), *plot_file());
  return candidates > 0 ? io::counted(candidates, "candidate") : io::counted(count, "match");
}

}  // namespace sapwood::cli
