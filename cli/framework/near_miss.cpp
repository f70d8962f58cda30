// Finds the known word that is nearest to a typed one by edit distance.

#include "framework/near_miss.hpp"

#include <algorithm>
#include <vector>

#include "sapwood/text/alphabet.hpp"

namespace sapwood::cli {
namespace {

std::string without_case_or_dashes(const std::string& word) {
  std::string plain;
  for (const char letter : word) {
    if (letter != '-' && letter != '_') plain += to_upper(letter);
  }
  return plain;
}

// Counts insertions, deletions, substitutions and swaps of neighbours (the optimal string alignment
// distance). Cell [i][j] is the distance of the first i letters of `one` to the first j of `other`.
std::size_t edit_distance(const std::string& one, const std::string& other) {
  std::vector edits(one.size() + 1, std::vector<std::size_t>(other.size() + 1));
  for (std::size_t i = 0; i <= one.size(); ++i) {
    for (std::size_t j = 0; j <= other.size(); ++j) {
      std::size_t& least = edits[i][j] = i + j;
      if (i == 0 || j == 0) continue;
      least = std::min({edits[i - 1][j] + 1, edits[i][j - 1] + 1,
                        edits[i - 1][j - 1] + (one[i - 1] == other[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && one[i - 1] == other[j - 2] && one[i - 2] == other[j - 1]) {
        least = std::min(least, edits[i - 2][j - 2] + 1);
      }
    }
  }
  return edits.back().back();
}

}  // namespace

std::string suggestion(const std::string& word, std::span<const std::string> known) {
  const std::string typed = without_case_or_dashes(word);
  const std::string* nearest = nullptr;
  std::size_t fewest = 0;
  for (const std::string& candidate : known) {
    const std::string meant = without_case_or_dashes(candidate);
    const std::size_t edits = edit_distance(typed, meant);
    // A candidate may be one edit in three letters away, or contain the typed word.
    const bool is_part = typed.size() >= 3 && meant.find(typed) != std::string::npos;
    if ((edits <= typed.size() / 3 || is_part) && (nearest == nullptr || edits < fewest)) {
      nearest = &candidate;
      fewest = edits;
    }
  }
  return nearest == nullptr ? "" : " (did you mean '" + *nearest + "'?)";
}

}  // namespace sapwood::cli
