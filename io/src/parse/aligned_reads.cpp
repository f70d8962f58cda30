// Restores a read's strand, qualities and mate suffix from its alignment record.

#include "parse/aligned_reads.hpp"

#include <htslib/sam.h>

#include <algorithm>
#include <array>

#include "base/wording.hpp"

namespace sapwood::io::detail {
namespace {

// Keeps the case of each letter, so that soft-masking survives.
void reverse_complement(std::span<char> letters) {
  static const std::array<char, 256> complements = [] {
    std::array<char, 256> table{};
    for (std::size_t byte = 0; byte < table.size(); ++byte) {
      const auto letter = static_cast<char>(byte);
      table[byte] = static_cast<char>(complement_of(to_upper(letter)) + letter - to_upper(letter));
    }
    return table;
  }();
  std::reverse(letters.begin(), letters.end());
  for (char& letter : letters) letter = complements[static_cast<Byte>(letter)];
}

}  // namespace

bool AlignedReads::is_primary(std::uint64_t flags) {
  return (flags & (BAM_FSECONDARY | BAM_FSUPPLEMENTARY)) == 0;
}

void AlignedReads::append(const AlignedRead& read, SequenceBatch& batch) {
  // SAM gives the flags READ1 and READ2 a meaning only if the read is flagged as paired.
  const bool paired = (read.flags & BAM_FPAIRED) != 0;
  const std::uint64_t mate = paired ? read.flags & (BAM_FREAD1 | BAM_FREAD2) : 0;
  batch.headers += read.name;
  batch.start_record(mate == BAM_FREAD1 ? "/1" : mate == BAM_FREAD2 ? "/2" : "");
  batch.letters += read.letters;
  if (read.hard_clipped || read.letters.empty()) ++partial_reads_;
  const bool reverse = (read.flags & BAM_FREVERSE) != 0;
  if (reverse) reverse_complement(std::span(batch.letters).last(read.letters.size()));
  if (!keep_qualities_) return;
  if (reverse) {
    batch.qualities.append(read.qualities.rbegin(), read.qualities.rend());
  } else {
    batch.qualities += read.qualities;
  }
  batch.qualities.resize(batch.letters.size(), SequenceBatch::no_quality);
}

void AlignedReads::finish(const std::string& file) {
  if (partial_reads_ == 0) return;
  warn_(file + ": only a part is stored of " + counted(std::exchange(partial_reads_, 0), "read") +
        ": the primary record is hard-clipped, or has no letters");
}

}  // namespace sapwood::io::detail
