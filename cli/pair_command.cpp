#include "pair_command.hpp"

#include "analysis_command.hpp"
#include "pair_sources.hpp"

namespace sapwood::cli {

void PairCommand::declare_sources(Arguments& arguments, FileArguments& files) {
  arguments.positional("REFERENCE", reference_, "An index, or one sequence file");
  files.declare(arguments, "QUERY", "Sequence files, or one index");
  arguments.group("Matches");
  strand_.declare(arguments);
}

std::vector<std::string> PairCommand::inputs() const {
  std::vector<std::string> paths = files().inputs();
  paths.insert(paths.begin(), reference_);
  return paths;
}

std::string PairCommand::print(const Console& console, io::Output& out) {
  const StrandOption strand = doubles_reference() ? strand_ : StrandOption{"forward"};
  Reference reference;
  if (needs_index() || is_one_index({&reference_, 1})) {
    reference.index = open_reference(reference_, input(), strand, console);
    note_input(*reference.index, out);
  } else {
    reference.letters = Source({&reference_, 1}, input(), console).text(strand);
  }
  const Alphabet alphabet = reference.text().alphabet();
  const Strands strands = doubles_reference() ? Strands::forward : strand_.for_alphabet(alphabet);
  const Text query = load_query(files().paths(), input(), strands, reference_, alphabet, console);
  note_input(query, out);
  const Stage stage("matching", query.letter_count, "letters", Stage::Pace::of_loops);
  return compare(reference, query, console, out);
}

}  // namespace sapwood::cli
