// The rows of a text by the classical constructions: an oracle for texts too large for brute force.
#pragma once

#include "sapwood/suffix_array.hpp"
#include "sapwood/text/text.hpp"
#include "sort/row.hpp"

namespace sapwood::test {

/// The same as sorted_rows(), in linear time. The default method shares no code with the sorters of
/// the index, which use SA-IS.
std::vector<Row> classic_rows(const Text& text,
                              SuffixArrayMethod method = SuffixArrayMethod::ko_aluru);

}  // namespace sapwood::test
