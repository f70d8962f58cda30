// The fixture of the readers' tests, which turns bytes into records, warnings or an error.
#pragma once

#include "read/pattern_reader.hpp"
#include "sapwood/io/load_text.hpp"
#include "support/samples.hpp"
#include "support/scratch.hpp"

namespace sapwood::test {

/// "header=letters;" for each record.
inline std::string spelled(const Text& text) {
  std::string all;
  for (RecordNumber record; record.value < text.records.size(); ++record) {
    all += std::string(text.header(record)) + '=';
    text.restore(record, 0, text.record(record).length, all);
    all += ';';
  }
  return all;
}

/// Reads bytes as a file named in.fa, or in.txt for patterns.
class Reader : public ScratchTest {
 protected:
  static Text load(const std::vector<std::string>& paths) { return io::load_text(paths, {}); }

  static std::string records_of(const std::string& bytes) {
    write("in.fa", bytes);
    return spelled(load({"in.fa"}));
  }

  static std::string complaint_about(const std::string& bytes) {
    return error_of([&] { records_of(bytes); });
  }

  /// One on each line.
  static std::string warnings_about(const std::string& bytes) {
    write("in.fa", bytes);
    std::string all;
    io::load_text({{"in.fa"}},
                  {.warn = [&](const std::string& warning) { all += warning + '\n'; }});
    return all;
  }

  static std::string patterns_of(const std::string& bytes, Alphabet alphabet = Alphabet::dna) {
    write("in.txt", bytes);
    std::string all;
    for (io::PatternReader reader("in.txt", {alphabet}); !reader.done();)
      all += spelled(reader.read().text);
    return all;
  }

  static std::string sample(const std::string& name) { return read(SAPWOOD_SAMPLES "/" + name); }

  static std::string many_records(int count) {
    Random random(10);
    std::string fasta;
    for (int i = 0; i < count; ++i)
      fasta += ">s" + std::to_string(i) + '\n' + random.letters("ACGT", 90) + '\n';
    return fasta;
  }
};

}  // namespace sapwood::test
