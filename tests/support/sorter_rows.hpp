// The rows that the suffix sorter gives, and collections of related sequences to give it.
#pragma once

#include "sort/row.hpp"
#include "support/samples.hpp"

namespace sapwood::test {

/// Also expects every range but the last to be full, unless rows are left out.
std::vector<Row> sorter_rows(const Text& text, const SortOptions& options);

/// Each of `count` records is a copy of an earlier one, with a substitution, an indel or a wildcard
/// at one in `one_in` letters. The first has `size` random letters.
Sample related_sample(Random& random, Alphabet alphabet, std::size_t size, std::size_t count,
                      std::size_t one_in);

}  // namespace sapwood::test
