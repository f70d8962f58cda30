#include "sapwood/io/detail/foreign_format.hpp"

#include <array>
#include <span>

#include "sapwood/store/header.hpp"

namespace sapwood::io::detail {
namespace {

struct Signature {
  std::string_view bytes;
  std::string_view advice;
  std::size_t offset = 0;
};

std::optional<std::string_view> advice_for(std::string_view start,
                                           std::span<const Signature> signatures) {
  for (const auto& [bytes, advice, offset] : signatures) {
    if (offset < start.size() && start.substr(offset).starts_with(bytes)) return advice;
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string_view> describe_binary_format(std::string_view start) {
  using namespace std::string_view_literals;
  constexpr std::string_view twice = "the data was compressed twice; unpack it once first";
  constexpr std::string_view archive = "this is a tar archive; unpack it, and name the files in it";
  constexpr std::string_view signal = "this is HDF5 or raw signal, not sequence; call its bases";
  static constexpr std::array signatures = {
      Signature{index_magic,
                "this is a sapwood index, which must be given alone, uncompressed and as a file"},
      Signature{"\x1F\x8B", twice},
      Signature{"\xFD\x37zXZ", twice},
      Signature{"1AY&SY", twice, 4},
      Signature{"\x28\xB5\x2F\xFD", twice},
      Signature{"BAM\x01", twice},
      Signature{"CRAM\x02", twice},
      Signature{"CRAM\x03", twice},
      Signature{"\x04\x22\x4D\x18", "this is LZ4 data; pipe it in from 'lz4cat'"},
      Signature{"ustar\0"sv, archive, 257},
      Signature{"ustar  \0"sv, archive, 257},
      Signature{"PK\x03\x04", "this is a zip archive or an office document, not a sequence file"},
      Signature{"\xD0\xCF\x11\xE0", "this is an office document; save it as plain text"},
      Signature{"%PDF-", "this is a PDF document, not a sequence file"},
      Signature{"NCBI.sra", "this is an SRA archive; convert it with 'fasterq-dump'"},
      Signature{"\x43\x27\x41\x1A", "this is a 2bit file; convert it with 'twoBitToFa'"},
      Signature{"\x89HDF", signal},
      Signature{"\x8BPOD", signal},
  };
  return advice_for(start, signatures);
}

std::optional<std::string_view> describe_text_format(std::string_view line) {
  constexpr std::string_view download = "this is a web server's error message; check the download";
  constexpr std::string_view pir =
      "this is PIR format, whose titles would read as sequence; save it as FASTA";
  constexpr std::string_view alignment = "this is a multiple alignment; save it as FASTA";
  static constexpr std::array signatures = {
      Signature{"{\\rtf", "this is an RTF document; save it as plain text"},
      Signature{"<", "this is a web page or XML, not a sequence file; check the download"},
      Signature{"{", "this is JSON, not a sequence file; check the download"},
      Signature{"version https://git-lfs", "this is a Git LFS pointer; run 'git lfs pull'"},
      Signature{"##gff-version", "this is a GFF annotation; give its sequences as FASTA"},
      Signature{"##fileformat=VCF", "this is a VCF of variants, not a sequence file"},
      Signature{"400 Bad", download},
      Signature{"403 Forbidden", download},
      Signature{"404 Not", download},
      Signature{"404: Not", download},
      Signature{"Not Found", download},
      Signature{"500 Internal", download},
      Signature{"502 Bad", download},
      Signature{"503 Service", download},
      Signature{">P1;", pir},
      Signature{">F1;", pir},
      Signature{">DL;", pir},
      Signature{">DC;", pir},
      Signature{">RL;", pir},
      Signature{">RC;", pir},
      Signature{"CLUSTAL ", alignment},
      Signature{"# STOCKHOLM", alignment},
      Signature{"#NEXUS", alignment},
      Signature{"##maf", alignment},
  };
  return advice_for(line, signatures);
}

}  // namespace sapwood::io::detail
