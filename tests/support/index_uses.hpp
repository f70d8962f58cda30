// Everything that can be asked of an index. Answers name records by number and never give a
// position, so they are the same for any two indexes of the same records.
#pragma once

#include <functional>
#include <ostream>
#include <vector>

#include "sapwood/store/index.hpp"

namespace sapwood::test {

/// Prints its answer. The query is in the index's alphabet.
using IndexUse = std::function<void(const Index& index, const Text& query, std::ostream& out)>;

/// The first is check().
const std::vector<IndexUse>& all_uses();

std::string all_answers(const Index& index, const Text& query);

}  // namespace sapwood::test
