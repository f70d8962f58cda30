// Chooses the reference of a CRAM file among local files, and verifies it.
#pragma once

#include <vector>

#include "base/file.hpp"
#include "sapwood/io/cram_options.hpp"

struct htsFile;

namespace sapwood::io::detail {

/// Must last as long as the CRAM file is read.
struct CramReferences {
  /// Says which record is unlike the one that the file was made with, if one is.
  std::string mismatch;
  /// Indexes of FASTA files that list only the records to be taken from each.
  std::vector<File> partial_indexes;
};

/// Leaves a CRAM file only local ways to its reference, which HTSlib would otherwise download, and
/// only to records that fit its header, which HTSlib does not check where a slice has several. For
/// each record it tries the FASTA file given, then REF_CACHE and a REF_PATH of local folders, then
/// the file that the header names. Call it before the first read is decoded. Throws Error.
CramReferences use_local_references(htsFile& cram_file, const std::string& name,
                                    const CramOptions& options);

}  // namespace sapwood::io::detail
