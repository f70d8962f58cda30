// Prints how many maximal unique matches two genomes have.
// Usage: count_mums REFERENCE QUERY

#include <iostream>

#include "sapwood/analyses/mums.hpp"
#include "sapwood/io/load_text.hpp"
#include "sapwood/store/index_builder.hpp"

int main(int argc, char** argv) try {
  using namespace sapwood;
  if (argc != 3) throw Error("usage: count_mums REFERENCE QUERY");
  const Index reference = build_index(io::load_text(std::vector<std::string>{argv[1]}, {}));
  const Text query = io::load_text(std::vector<std::string>{argv[2]}, {.strands = Strands::both});
  std::size_t count = 0;
  find_mums(reference, query, {}, [&](std::span<const Match> mums) { count += mums.size(); });
  std::cout << count << '\n';
  return std::cout.flush() ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
