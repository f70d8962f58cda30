#include "pair_sources.hpp"

#include "analysis_command.hpp"

namespace sapwood::cli {

Index open_reference(const std::string& path, const InputOptions& input, const StrandOption& strand,
                     const Console& console) {
  Index index = Source({&path, 1}, input, console).index(strand);
  if (index.text().strands == Strands::forward || !strand.forward_only()) return index;
  console.note(path + " holds both strands; indexing its forward strand for this run");
  return build_index(with_strands(index.text(), Strands::forward));
}

Text load_query(std::span<const std::string> paths, const InputOptions& input, Strands strands,
                const std::string& reference_path, Alphabet alphabet, const Console& console) {
  if (!is_one_index(paths)) {
    io::LoadOptions options = input.for_loading(console);
    options.alphabet = alphabet;
    options.strands = strands;
    // Strict uniqueness is within a query file.
    options.document_per_record = false;
    return io::load_text(paths, options);
  }
  const std::string& path = paths.front();
  const Index index = Index::open(path);
  input.expect_same_as(index.text(), path);
  if (index.text().alphabet() != alphabet) {
    throw Error(path + ": holds " + std::string(name_of(index.text().alphabet())) + ", but " +
                reference_path + " holds " + std::string(name_of(alphabet)));
  }
  return naming_damage(path, [&] { return with_strands(index.text(), strands); });
}

}  // namespace sapwood::cli
