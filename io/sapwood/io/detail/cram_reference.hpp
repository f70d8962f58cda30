#pragma once

#include "sapwood/io/cram_options.hpp"

struct htsFile;

namespace sapwood::io::detail {

/// Leaves a CRAM file only local ways to its reference, which HTSlib would otherwise download:
/// the one given, a REF_PATH of local folders, and files that its header names.
/// Call it before the first record is read. Throws Error.
void use_local_references(htsFile& cram_file, const std::string& name, const CramOptions& options);

}  // namespace sapwood::io::detail
