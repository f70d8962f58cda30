// Names the documents, and reads files either as sequences or as raw bytes.

#include "sapwood/io/load_text.hpp"

#include <fmt/format.h>

#include "base/file.hpp"
#include "base/wording.hpp"
#include "read/document_names.hpp"
#include "read/file_list.hpp"
#include "read/parallel_reading.hpp"
#include "read/text_loader.hpp"
#include "write/escapes.hpp"

namespace sapwood::io {
namespace {

void add_raw_file(const std::string& path, const std::string& document, TextBuilder& builder,
                  Stage& stage) {
  const File file = File::open_to_read(path);
  builder.begin_document(document);
  builder.begin_record(as_record_name(document));
  Bytes bytes(std::size_t{1} << 17);
  while (const std::size_t count = file.read(bytes)) {
    builder.append({reinterpret_cast<const char*>(bytes.data()), count});
    stage.advance(count);
  }
}

}  // namespace

Text load_text(std::span<const std::string> paths, const LoadOptions& options) {
  const std::vector<std::string> names = document_names(paths, options.is_taken);
  Stage stage(
      "reading " + (names.size() == 1 ? as_ascii(names.front()) : counted(names.size(), "file")),
      total_size(paths), "bytes", Stage::Pace::told);
  if (options.alphabet == Alphabet::text) {
    TextBuilder builder({.alphabet = Alphabet::text});
    for (std::size_t i = 0; i < paths.size(); ++i) add_raw_file(paths[i], names[i], builder, stage);
    return std::move(builder).finish(options.warn);
  }
  return read_in_parallel(paths, names, options, stage);
}

void expect_alphabet(const std::string& file, const AlphabetGuess& letters, Alphabet alphabet) {
  if (!letters.rules_out(alphabet)) return;
  const bool dna = alphabet == Alphabet::dna;
  throw Error(fmt::format(
      "{}: the letters look like {}, but the other sequences are {}; --alphabet {} overrides this",
      file, dna ? "protein" : "DNA", dna ? "DNA" : "protein", name_of(alphabet)));
}

}  // namespace sapwood::io
