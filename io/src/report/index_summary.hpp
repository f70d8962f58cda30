// The output of `info`.
#pragma once

#include "sapwood/store/index.hpp"
#include "write/output.hpp"

namespace sapwood::io {

/// Describes an index for a reader: its contents, its sections and its tree.
void write_summary(const Index& index, Output& out);
/// The same, with every document, as one JSON object.
void write_summary_json(const Index& index, Output& out);

}  // namespace sapwood::io
