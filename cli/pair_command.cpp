#include "pair_command.hpp"

#include "analysis_command.hpp"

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
  const Index reference = open_reference(console);
  const Text query = load_query(reference.text().alphabet(), console);
  note_input(reference, out);
  note_input(query, out);
  const Stage stage("matching", query.letter_count, "letters", Stage::Pace::of_loops);
  return compare(reference, query, console, out);
}

Index PairCommand::open_reference(const Console& console) const {
  const StrandOption strand = doubles_reference() ? strand_ : StrandOption{"forward"};
  Index index = Source({&reference_, 1}, input(), console).index(strand);
  if (index.text().strands == Strands::forward || !strand.forward_only()) return index;
  console.note(reference_ + " holds both strands; indexing its forward strand for this run");
  return build_index(with_strands(index.text(), Strands::forward));
}

Text PairCommand::load_query(Alphabet alphabet, const Console& console) const {
  const Strands strands = doubles_reference() ? Strands::forward : strand_.for_alphabet(alphabet);
  const std::vector<std::string>& queries = files().paths();
  if (!is_one_index(queries)) {
    io::LoadOptions options = input().for_loading(console);
    options.alphabet = alphabet;
    options.strands = strands;
    // Strict uniqueness is within a query file.
    options.document_per_record = false;
    return io::load_text(queries, options);
  }
  const std::string& path = queries.front();
  const Index index = Index::open(path);
  input().expect_same_as(index.text(), path);
  if (index.text().alphabet() != alphabet) {
    throw Error(path + ": holds " + std::string(name_of(index.text().alphabet())) + ", but " +
                reference_ + " holds " + std::string(name_of(alphabet)));
  }
  return naming_damage(path, [&] { return with_strands(index.text(), strands); });
}

}  // namespace sapwood::cli
