#pragma once

#include "sapwood/io/output.hpp"
#include "sapwood/store/index.hpp"

namespace sapwood::io {

/// Describes an index for a reader: its contents, its sections and its tree.
void write_summary(const Index& index, Output& out);
/// The same, with every document, as one JSON object.
void write_summary_json(const Index& index, Output& out);

/// 1234567 as "1,234,567".
std::string with_commas(std::uint64_t number);
/// "1 record", "1,200 records".
std::string counted(std::uint64_t number, std::string_view noun);

}  // namespace sapwood::io
