// Prints the seconds that libdivsufsort takes to sort the suffixes of some sequence files. Reading
// them is not timed.

#include <divsufsort.h>

#include <chrono>
#include <iostream>
#include <limits>
#include <vector>

#include "read/sequence_reader.hpp"

int main(int argc, char** argv) try {
  std::string letters;
  for (const char* path : std::span(argv, static_cast<std::size_t>(argc)).subspan(1)) {
    sapwood::io::SequenceReader reader(path, {.headerless_name = "sequence"});
    for (sapwood::io::SequenceBatch batch; reader.read(batch);) letters += batch.letters;
  }
  if (letters.size() > std::numeric_limits<saidx_t>::max())
    throw sapwood::Error("too many letters");
  std::vector<saidx_t> order(letters.size());
  const auto start = std::chrono::steady_clock::now();
  if (divsufsort(reinterpret_cast<const sauchar_t*>(letters.data()), order.data(),
                 static_cast<saidx_t>(letters.size())) != 0) {
    throw sapwood::Error("libdivsufsort failed");
  }
  std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()
            << '\n';
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
