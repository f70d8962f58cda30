// Prints the seconds that each method of suffix_array() takes for the letters of a sequence file,
// and for a string of integers that resembles the prefix-free parse of related genomes.

#include <algorithm>
#include <chrono>
#include <iostream>
#include <numeric>
#include <random>

#include "read/sequence_reader.hpp"
#include "sapwood/suffix_array.hpp"

namespace {

// Copies of a string of distinct names, in which every 20th name, on average, is a new one.
std::vector<std::uint32_t> simulated_parse() {
  constexpr std::uint32_t copies = 25;
  constexpr std::uint32_t length = 200000;
  std::mt19937_64 random(1);
  std::vector<std::uint32_t> parse(std::size_t{copies} * length);
  std::uint32_t name_count = length;
  for (std::uint32_t at = 0; at < parse.size(); ++at) {
    parse[at] = random() % 20 == 0 ? name_count++ : at % length;
  }
  std::vector<std::uint32_t> ranks(name_count);
  std::iota(ranks.begin(), ranks.end(), 0);
  std::shuffle(ranks.begin(), ranks.end(), random);
  for (std::uint32_t& name : parse) name = ranks[name];
  return parse;
}

// The first method's array is kept in `expected`, and the others must equal it.
double seconds_to_sort(sapwood::IntegerString text, sapwood::SuffixArrayMethod method,
                       std::vector<std::uint32_t>& expected) {
  const auto start = std::chrono::steady_clock::now();
  const std::vector<std::uint32_t> order = sapwood::suffix_array(text, method);
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  if (expected.empty()) expected = order;
  if (order != expected) throw sapwood::Error("the methods disagree");
  return taken.count();
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 2) throw sapwood::Error("usage: time_constructions GENOME");
  std::string letters;
  sapwood::io::SequenceReader reader(argv[1], {.headerless_name = "sequence"});
  for (sapwood::io::SequenceBatch batch; reader.read(batch);) letters += batch.letters;
  const std::vector<std::uint32_t> parse = simulated_parse();
  std::vector<std::uint32_t> letter_order;
  std::vector<std::uint32_t> parse_order;
  using Method = sapwood::SuffixArrayMethod;
  for (const auto& [name, method] :
       {std::pair("SA-IS", Method::sa_is), std::pair("Ko and Aluru", Method::ko_aluru),
        std::pair("Skew", Method::skew), std::pair("prefix doubling", Method::prefix_doubling)}) {
    std::cout << name << '\t' << seconds_to_sort(letters, method, letter_order) << '\t'
              << seconds_to_sort(parse, method, parse_order) << '\n';
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
