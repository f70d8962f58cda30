// Gives any bytes to every reader. Each must refuse them by the file's name, or read records that
// survive being written as FASTA and read again.

#include <sys/mman.h>

#include <cstdlib>

#include "base/file.hpp"
#include "read/pattern_reader.hpp"
#include "read/sequence_files.hpp"
#include "sapwood/base/parallel.hpp"
#include "sapwood/io/load_text.hpp"
#include "write/phrase_table.hpp"

namespace sapwood {
namespace {

void require(bool holds) {
  if (!holds) std::abort();
}

// The path of a file in memory that holds `bytes` from now on.
std::string as_file(ByteSpan bytes) {
  static const File file(memfd_create("input", 0), "memory");
  file.resize(0);
  file.write_at(0, bytes);
  return "/proc/self/fd/" + std::to_string(file.descriptor());
}

std::string as_fasta(const Text& text) {
  std::string fasta;
  for (RecordNumber record; record.value < text.records.size(); ++record) {
    std::string header(text.header(record));
    // BAM can have any byte in a name.
    std::erase_if(header, [](char byte) { return byte == '\n' || byte == '\r'; });
    fasta += ">x" + header + '\n';
    text.restore(record, 0, text.record(record).length, fasta);
    fasta += '\n';
  }
  return fasta;
}

Text load(const std::string& path) {
  return io::load_text({&path, 1}, {.verify_alphabet = false, .strands = Strands::both});
}

void read_patterns(const std::string& path, Alphabet alphabet) {
  for (io::PatternReader reader(path, {alphabet, Strands::forward, false, true}); !reader.done();) {
    const io::PatternBatch batch = reader.read();
    require(batch.qualities.empty() || batch.qualities.size() == batch.text.letter_count);
  }
}

void read_phrases(const std::string& path) {
  for (io::PhraseReader reader(path); reader.next();) continue;
}

void read_in_every_way(ByteSpan bytes) {
  const std::string path = as_file(bytes);
  const auto attempt = [&](const auto& read) {
    try {
      read();
    } catch (const Error& error) {
      require(std::string_view(error.what()).starts_with(path + ": "));
    }
  };
  attempt([&] { read_patterns(path, Alphabet::dna); });
  attempt([&] { read_patterns(path, Alphabet::protein); });
  attempt([&] { read_patterns(path, Alphabet::text); });
  attempt([&] { read_phrases(path); });
  io::contents_of(path);
  std::optional<Text> text;
  attempt([&] { text = load(path); });
  if (!text) return;
  const std::string fasta = as_fasta(*text);
  std::string again = as_fasta(load(as_file(bytes_of<char>(fasta))));
  // Each header has gained another x.
  for (std::size_t line = 0; line < again.size(); line = again.find('\n', line) + 1) {
    if (again[line] == '>') again.erase(line + 1, 1);
  }
  require(again == fasta);
}

}  // namespace
}  // namespace sapwood

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer calls it by this name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  sapwood::with_threads(1, [&] { sapwood::read_in_every_way({data, size}); });
  return 0;
}
