// Adds up each document's letters in the multi-MUMs of a majority.

#include "sapwood/analyses/outliers.hpp"

#include "sapwood/analyses/multi_mums.hpp"

namespace sapwood {

std::vector<DocumentNumber> find_outliers(const Index& index, RepeatOptions options) {
  const Text& text = index.text();
  std::vector<Length> shared(text.documents.size());
  options.min_copies = shared.size() / 2 + 1;
  find_multi_mums(index, options, [&](std::span<const RepeatCopy> copies) {
    for (const RepeatCopy& copy : copies) {
      shared[text.record(copy.place.record).document] += copy.length;
    }
  });
  std::vector<DocumentNumber> outliers;
  const Length most = shared.empty() ? 0 : std::ranges::max(shared);
  for (DocumentNumber document; document.value < shared.size(); ++document) {
    if (shared[document.value] * 20 < most) outliers.push_back(document);
  }
  return outliers;
}

}  // namespace sapwood
