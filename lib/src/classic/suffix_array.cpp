// Turns any string into one of small numbers, and hands it to the chosen construction.

#include "sapwood/suffix_array.hpp"

#include <algorithm>

#include "classic/constructions.hpp"
#include "classic/integer_string.hpp"
#include "sapwood/base/buffer.hpp"
#include "sort/induced_sort.hpp"

namespace sapwood {
namespace {

// Fills `numbers` with values that compare as the letters do, and returns a bound on them. The
// constructions keep a bucket for each value, so letters that lie far apart are ranked.
template <class Letter>
std::size_t renumber_letters(const Letter& letter, std::span<std::uint32_t> numbers) {
  std::uint64_t least = letter(0);
  std::uint64_t most = least;
  for (std::size_t at = 0; at < numbers.size(); ++at) {
    least = std::min(least, letter(at));
    most = std::max(most, letter(at));
  }
  if (most - least < std::max<std::size_t>(numbers.size(), 256)) {
    for (std::size_t at = 0; at < numbers.size(); ++at) {
      numbers[at] = static_cast<std::uint32_t>(letter(at) - least);
    }
    return most - least + 1;
  }
  std::vector<std::pair<std::uint64_t, std::size_t>> sorted(numbers.size());
  for (std::size_t at = 0; at < numbers.size(); ++at) sorted[at] = {letter(at), at};
  std::sort(sorted.begin(), sorted.end());
  std::uint32_t count = 0;
  for (std::size_t i = 0; i < sorted.size(); ++i) {
    if (i == 0 || sorted[i].first != sorted[i - 1].first) ++count;
    numbers[sorted[i].second] = count - 1;
  }
  return count;
}

}  // namespace

std::vector<std::uint32_t> suffix_array(IntegerString text, SuffixArrayMethod method) {
  classic::expect_indexable(text);
  if (text.size() == 0) return {};
  Buffer<std::uint32_t> numbers(text.size());
  const std::size_t alphabet_size = classic::with_letters(
      text, [&](const auto& letter) { return renumber_letters(letter, numbers.span()); });
  switch (method) {
    case SuffixArrayMethod::sa_is: {
      std::vector<std::uint32_t> order(text.size());
      induced_sort(numbers.span(), static_cast<std::uint32_t>(alphabet_size), order);
      return order;
    }
    case SuffixArrayMethod::ko_aluru:
      return classic::ko_aluru(numbers.span(), alphabet_size);
    case SuffixArrayMethod::skew:
      return classic::skew(numbers.span(), alphabet_size);
    case SuffixArrayMethod::prefix_doubling:
      return classic::prefix_doubling(numbers.span(), alphabet_size);
  }
  throw std::invalid_argument("there is no such method of building a suffix array");
}

}  // namespace sapwood
