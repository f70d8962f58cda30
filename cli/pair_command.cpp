#include "pair_command.hpp"

#include "analysis_command.hpp"
#include "sapwood/store/index_builder.hpp"

namespace sapwood::cli {

void PairCommand::declare_sources(Arguments& arguments) {
  arguments.positional("REFERENCE", reference_, "An index, or one sequence file");
  arguments.positional("QUERY", queries_, "Sequence files, or one index");
  arguments.group("Matches");
  strand_.declare(arguments);
}

std::vector<std::string> PairCommand::inputs() const {
  std::vector<std::string> paths = {reference_};
  paths.insert(paths.end(), queries_.begin(), queries_.end());
  return paths;
}

void PairCommand::print(const Console& console, io::Output& out) {
  const Index reference = open_reference(console);
  compare(reference, load_query(reference.text().alphabet(), console), console, out);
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
  if (!is_one_index(queries_)) {
    io::LoadOptions options = input().for_loading(console);
    options.alphabet = alphabet;
    options.strands = strands;
    // Strict uniqueness is within a query file.
    options.document_per_record = false;
    return io::load_text(queries_, options);
  }
  const std::string& path = queries_.front();
  const Index index = Index::open(path);
  input().expect_same_as(index.text(), path);
  if (index.text().alphabet() != alphabet) {
    throw Error(path + ": holds " + std::string(name_of(index.text().alphabet())) + ", but " +
                reference_ + " holds " + std::string(name_of(alphabet)));
  }
  return naming_damage(path, [&] { return with_strands(index.text(), strands); });
}

}  // namespace sapwood::cli
