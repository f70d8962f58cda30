// Where the reader of CRAM finds the reference that the reads were compressed against.
#pragma once

#include <functional>
#include <string>

namespace sapwood::io {

struct CramOptions {
  /// A local FASTA file to decode CRAM with.
  std::string reference;
  /// Is told each file that may be read as a reference, and may throw.
  std::function<void(const std::string&)> will_read = [](const std::string&) {};
};

}  // namespace sapwood::io
