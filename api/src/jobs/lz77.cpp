// Writes the LZ77 parse of a source, or decodes one.

#include "results/results_run.hpp"
#include "sapwood/api/repeats.hpp"
#include "write/fasta_writer.hpp"
#include "write/phrase_table.hpp"

namespace sapwood::api {
namespace {

std::string print_parse(const Lz77JobOptions& asked, ResultsRun& run, io::Output& out) {
  const Index index = run.index(StrandChoice::forward);
  const Text& text = index.text();
  const Lz77Options options{asked.style};
  Length count = 0;
  if (asked.summary) {
    parse_lz77(index, options, [&](auto phrases) { count += phrases.size(); });
    out << "#records\tletters\tphrases\n";
    out.row(text.records.size(), text.letter_count, count);
  } else {
    io::PhraseWriter writer(text, out);
    parse_lz77(index, options, counting(count, [&](auto phrases) { writer.write(phrases); }));
  }
  return counted(count, "phrase");
}

std::string print_decoded(std::span<const std::string> paths, bool as_text, io::Output& out) {
  if (paths.size() > 1) throw UsageError("--decode takes one file");
  const std::string& path = paths.front();
  if (is_index_file(path)) throw Error(path + ": is an index, and --decode takes a parse");
  io::PhraseReader reader(path);
  std::string letters;
  std::vector<std::pair<std::string, std::size_t>> starts;
  while (const std::optional<Phrase> phrase = reader.next()) {
    if (phrase->place.start == 0) starts.emplace_back(reader.name(), letters.size());
    append_phrase(*phrase, letters);
  }
  std::string summary =
      counted(letters.size(), "letter") + " in " + counted(starts.size(), "record");
  if (reader.is_text() || as_text) {
    out << letters;
    return summary;
  }
  for (std::size_t i = 0; i < starts.size(); ++i) {
    const auto& [name, start] = starts[i];
    const std::size_t end = i + 1 < starts.size() ? starts[i + 1].second : letters.size();
    io::write_fasta(name, std::string_view(letters).substr(start, end - start), out);
  }
  return summary;
}

}  // namespace

Summary lz77(const Source& source, const Lz77JobOptions& options, const Destination& to,
             const Job& job) {
  ResultsRun run(source, to, {Lz77JobOptions::formats}, job);
  if (options.decode && options.summary)
    throw UsageError("--decode and --summary do not go together");
  if (source.strand == StrandChoice::both) throw UsageError("a parse is of one strand");
  if (options.decode) run.set_contents(io::Contents::sequences);
  return run.write([&](io::Output& out) {
    return options.decode ? print_decoded(run.paths(), source.input.alphabet == Alphabet::text, out)
                          : print_parse(options, run, out);
  });
}

}  // namespace sapwood::api
