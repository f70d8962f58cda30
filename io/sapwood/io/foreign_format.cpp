#include "sapwood/io/foreign_format.hpp"

#include <array>
#include <utility>

#include "sapwood/store/header.hpp"

namespace sapwood::io {

std::optional<std::string_view> describe_foreign_format(std::string_view start) {
  using Signature = std::pair<std::string_view, std::string_view>;
  constexpr std::string_view alignments =
      "this is SAM, BAM or CRAM; convert it with 'samtools fasta'";
  constexpr std::string_view annotated = "this is a GenBank or EMBL file; save it as FASTA";
  static constexpr std::array signatures = {
      Signature{index_magic,
                "this is a sapwood index, which must be given alone, uncompressed and as a file"},
      Signature{"\x1F\x8B", "the gzip data is cut short, or was compressed twice"},
      Signature{"\xFD\x37zXZ", "this is xz data; unpack it first, or pipe it in from 'xzcat'"},
      Signature{"BZh9", "this is bzip2 data; unpack it first, or pipe it in from 'bzcat'"},
      Signature{"\x28\xB5\x2F\xFD",
                "this is zstd data; unpack it first, or pipe it in from 'zstdcat'"},
      Signature{"PK\x03\x04", "this is a zip archive or an office document, not FASTA or FASTQ"},
      Signature{"{\\rtf", "this is an RTF document; save it as plain text"},
      Signature{"<", "this is a web page or XML, not FASTA or FASTQ; check the download"},
      Signature{"BAM\x01", alignments},
      Signature{"CRAM\x02", alignments},
      Signature{"CRAM\x03", alignments},
      Signature{"@HD\t", alignments},
      Signature{"@SQ\t", alignments},
      Signature{"CLUSTAL", "this is a Clustal alignment; save it as FASTA"},
      Signature{"LOCUS  ", annotated},
      Signature{"ID   ", annotated},
  };
  for (const auto& [signature, advice] : signatures) {
    if (start.starts_with(signature)) return advice;
  }
  return std::nullopt;
}

}  // namespace sapwood::io
