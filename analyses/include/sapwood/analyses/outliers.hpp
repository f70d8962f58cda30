// Finds the documents that share almost nothing with the rest of a collection.
#pragma once

#include "sapwood/analyses/repeat_options.hpp"
#include "sapwood/store/index.hpp"

namespace sapwood {

/// The documents that have next to no part in the multi-MUMs that more than half of all documents
/// share: under a twentieth of the letters that the best document has in them. Such a document
/// leaves few multi-MUMs, or none, that are in all. It costs one find_multi_mums().
std::vector<DocumentNumber> find_outliers(const Index& index, RepeatOptions options);

}  // namespace sapwood
