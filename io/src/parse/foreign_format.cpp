// The signatures and column patterns of unsupported formats, each with its advice.

#include "parse/foreign_format.hpp"

#include <array>

#include "parse/sequence_lines.hpp"
#include "sapwood/store/header.hpp"
#include "store/shard_file.hpp"

namespace sapwood::io::detail {
namespace {

constexpr std::string_view structure_advice =
    "this is a structure in PDB or mmCIF format; download its sequences as FASTA";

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
  constexpr std::string_view side_index =
      "this is another program's index (.bai, .csi, .tbi or .mmi); give the file that it is of";
  static constexpr std::array signatures = {
      Signature{shard_magic, "this is a shard; 'sapwood merge' joins it with the others"},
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
      Signature{"7z\xBC\xAF", "this is a 7-Zip archive; unpack it, and name the files in it"},
      Signature{"Rar!\x1A", "this is a RAR archive; unpack it, and name the files in it"},
      Signature{"\x1F\x9D", "this was packed with 'compress'; pipe it in from 'zcat'"},
      Signature{"ABIF\0"sv, "this is an ABI trace; save its bases as FASTA or FASTQ"},
      Signature{".sff\0"sv, "this is an SFF flowgram; save its bases as FASTA or FASTQ"},
      Signature{"\x0ESnapGene", "this is a SnapGene file; export it as GenBank or FASTA", 4},
      Signature{"BCF\x02", "this is a BCF of variants, not a sequence file"},
      Signature{"\x26\xFC\x8F\x88", "this is a bigWig track, not a sequence file"},
      Signature{"\xEB\xF2\x89\x87", "this is a bigBed track, not a sequence file"},
      Signature{"BAI\x01", side_index},
      Signature{"CSI\x01", side_index},
      Signature{"TBI\x01", side_index},
      Signature{"MMI\x02", side_index},
      Signature{"BLOW5\x01", signal},
      Signature{"\x89HDF", signal},
      Signature{"\x8BPOD", signal},
  };
  return advice_for(start, signatures);
}

std::optional<std::string_view> describe_text_format(std::string_view line) {
  constexpr std::string_view download = "this is a web server's error message; check the download";
  constexpr std::string_view pir =
      "this is PIR format, whose titles would read as sequence; save it as FASTA";
  constexpr std::string_view msf = "this is a multiple alignment in MSF; save it as FASTA";
  constexpr std::string_view variants = "this is a VCF of variants, not a sequence file";
  constexpr std::string_view track = "this is a BED or wiggle track, not a sequence file";
  static constexpr std::array signatures = {
      Signature{"{\\rtf", "this is an RTF document; save it as plain text"},
      Signature{"<", "this is a web page or XML, not a sequence file; check the download"},
      Signature{"{", "this is JSON, not a sequence file; check the download"},
      Signature{"version https://git-lfs", "this is a Git LFS pointer; run 'git lfs pull'"},
      Signature{"##fileformat=VCF", variants},
      Signature{"#CHROM\tPOS", variants},
      Signature{"##agp-version", "this is an AGP layout of contigs, not a sequence file"},
      Signature{"track name=", track},
      Signature{"track type=", track},
      Signature{"browser position ", track},
      Signature{"fixedStep ", track},
      Signature{"variableStep ", track},
      Signature{"psLayout ", "this is PSL, a table of alignments, not a sequence file"},
      Signature{"HMMER3/", "this is an HMMER profile, not a sequence file"},
      Signature{"HEADER    ", structure_advice},
      Signature{"Seq-entry ::=", "this is NCBI's ASN.1; download it as GenBank or FASTA"},
      Signature{"#slow5_version", "this is raw signal, not sequence; call its bases"},
      Signature{"digraph ", "this is a drawing in DOT, not a sequence file"},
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
      Signature{"CLUSTAL ", "this is a multiple alignment in Clustal format; save it as FASTA"},
      Signature{"MUSCLE (", "this is a multiple alignment in Clustal format; save it as FASTA"},
      Signature{"# STOCKHOLM",
                "this is a multiple alignment in Stockholm format; save it as FASTA"},
      Signature{"#NEXUS", "this is a multiple alignment or tree in NEXUS; save it as FASTA"},
      Signature{"#mega", "this is a multiple alignment in MEGA format; save it as FASTA"},
      Signature{"#MEGA", "this is a multiple alignment in MEGA format; save it as FASTA"},
      Signature{"##maf", "this is a multiple alignment in MAF; save it as FASTA"},
      Signature{"#FormatVersion ", "this is a multiple alignment in XMFA; save it as FASTA"},
      Signature{"!!NA_MULTIPLE", msf},
      Signature{"!!AA_MULTIPLE", msf},
      Signature{"PileUp", msf},
  };
  return advice_for(line, signatures);
}

std::optional<std::string_view> describe_foreign_table(std::span<const std::string> lines) {
  const std::string_view line = trimmed(lines.front());
  const std::string_view second = lines.size() > 1 ? trimmed(lines[1]) : "";
  const std::vector<std::string_view> fields = fields_of(line);
  const std::vector<std::string_view> words = words_of(line);
  if (fields.size() >= 12 && are_numbers(fields, 1, 4) && (fields[4] == "+" || fields[4] == "-")) {
    return "this is PAF, a table of alignments, not a sequence file";
  }
  if (fields.size() == 12 && are_numbers(fields, 3, 10)) {
    return "this is BLAST's table of alignments, not a sequence file";
  }
  // In a .fai, the bytes of a line exceed its bases by the line end, which is one byte or two.
  if ((fields.size() == 5 || fields.size() == 6) && are_numbers(fields, 1, fields.size()) &&
      *whole_number(fields[4]) - *whole_number(fields[3]) - 1 < 2) {
    return "this is a .fai index; give the FASTA file that it is of";
  }
  if (are_numbers(fields, 1, 3)) return "this is BED, a table of regions, not a sequence file";
  if (words.size() >= 12 && words[0] == "chain") {
    return "this is a UCSC chain of alignments, not a sequence file";
  }
  if (second == "NUCMER" || second == "PROMER") {
    return "this is MUMmer's delta format of alignments, not a sequence file";
  }
  // PHYLIP starts with its numbers of sequences and columns. But "10 20" is a ruler over a short
  // sequence.
  if (words.size() == 2 && are_numbers(words, 0, 2) && (words[0] != "10" || words[1] != "20")) {
    return "this is a multiple alignment in PHYLIP format; save it as FASTA";
  }
  if (line.starts_with('(')) return "this is a tree in Newick format, not a sequence file";
  if (line.starts_with("data_") && second.starts_with('#')) return structure_advice;
  return std::nullopt;
}

bool is_mummer_match(std::string_view indented_line) {
  if (!is_blank(indented_line.front()) || !is_digit(indented_line.back())) return false;
  const std::vector<std::string_view> words = words_of(indented_line);
  return (words.size() == 3 || words.size() == 4) &&
         are_numbers(words, words.size() - 3, words.size());
}

}  // namespace sapwood::io::detail
