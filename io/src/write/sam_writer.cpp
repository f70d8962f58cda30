// Builds the SAM header, and for each hit a record with the tags NM, MD and NH.

#include "write/sam_writer.hpp"

#include <fmt/format.h>

#include <limits>

#include "write/alignment_stream.hpp"
#include "write/record_names.hpp"

namespace sapwood::io {
namespace {

constexpr Length longest_target = std::numeric_limits<std::int32_t>::max();
constexpr Length longest_pattern = (Length{1} << 28) - 1;

// SAM knows no letters but the IUPAC codes.
char as_sam_base(char letter) { return bases_of(letter) != 0 ? letter : 'N'; }

// Writes the MD tag, and returns NM. To SAM, a degenerate code is a mismatch too.
std::int64_t describe_differences(std::string_view read, std::string_view reference,
                                  std::string& tag) {
  tag.clear();
  std::int64_t count = 0;
  Length equal = 0;
  for (std::size_t i = 0; i < read.size(); ++i, ++equal) {
    const char base = reference[i];
    if (read[i] == base && (base == 'A' || base == 'C' || base == 'G' || base == 'T')) continue;
    // The count is reset to -1, since the loop's increment comes next.
    tag += std::to_string(std::exchange(equal, ~Length{0})) + as_sam_base(base);
    ++count;
  }
  tag += std::to_string(equal);
  return count;
}

}  // namespace

SamWriter::SamWriter(const Text& text, SamFormat format, std::string_view version, Output& out,
                     bool circular)
    : text_(text) {
  text.load_records();
  std::string header = "@HD\tVN:1.6\tSO:unsorted\tGO:query\n";
  const std::vector<std::string> names = sam_target_names(text, out);
  std::int32_t next_target = 0;
  for (RecordNumber record; record.value < text.records.size(); ++record) {
    const Length length = text.record(record).length;
    if (length > longest_target || Length(next_target) == longest_target) {
      throw Error(fmt::format(
          "{}: '{}' does not fit: SAM and BAM allow 2^31 - 1 records and as many letters in each; "
          "use --format bed",
          out.file().name(), as_field(text.name(record))));
    }
    targets_.push_back(next_target);
    if (length == 0) continue;
    ++next_target;
    header += fmt::format("@SQ\tSN:{}\tLN:{}{}\n", names[record.value], length,
                          circular ? "\tTP:circular" : "");
  }
  header += fmt::format("@PG\tID:sapwood\tPN:sapwood\tVN:{}\n", version);
  stream_ = std::make_unique<AlignmentStream>(header, format, out);
}

SamWriter::~SamWriter() = default;

void SamWriter::write(const PatternBatch& patterns, std::span<const Hit> hits) {
  for (const Hit& hit : hits) {
    write_patterns_before(patterns, hit.pattern);
    hits_.push_back(hit);
  }
}

void SamWriter::end_batch(const PatternBatch& patterns) {
  write_patterns_before(patterns, RecordNumber(patterns.text.records.size()));
  next_pattern_ = {};
}

void SamWriter::finish() { stream_->finish(); }

void SamWriter::write_patterns_before(const PatternBatch& patterns, RecordNumber end) {
  for (; next_pattern_ < end; ++next_pattern_) {
    write_pattern(patterns, next_pattern_);
    hits_.clear();
  }
}

void SamWriter::write_pattern(const PatternBatch& patterns, RecordNumber pattern) {
  name_ = as_sam_query(patterns.name(pattern));
  const Length length = patterns.text.record(pattern).length;
  if (length > longest_pattern) {
    throw Error("pattern '" + name_ + "': SAM and BAM allow 2^28 - 1 letters; use --format bed");
  }
  std::string& letters = letters_[0];
  letters.clear();
  patterns.text.spell(pattern, 0, length, letters);
  if (patterns.text.wildcards.size() > 0)
    std::ranges::transform(letters, letters.begin(), as_sam_base);
  letters_[1].clear();
  qualities_[0] = patterns.qualities_of(pattern);
  // BAM holds Phred scores. SequenceBatch::no_quality becomes 0xFF, which is BAM's "absent".
  for (char& quality : qualities_[0]) quality = static_cast<char>(quality - '!');
  if (hits_.empty()) {
    stream_->expect(bam_set1(stream_->record(), name_.size(), name_.data(), BAM_FUNMAP, -1, -1, 0,
                             0, nullptr, -1, -1, 0, length, letters.data(),
                             qualities_[0].empty() ? nullptr : qualities_[0].data(), 0) >= 0);
    return stream_->write_record();
  }
  const auto best = std::ranges::min_element(hits_, {}, &Hit::mismatches);
  std::rotate(hits_.begin(), best, best + 1);
  for (const Hit& hit : hits_) write_hit(hit, &hit == hits_.data());
}

void SamWriter::write_hit(const Hit& hit, bool primary) {
  const bool reverse = hit.place.strand == Strand::reverse;
  if (reverse && letters_[1].empty()) {
    letters_[1].assign(letters_[0].rbegin(), letters_[0].rend());
    std::ranges::transform(letters_[1], letters_[1].begin(), complement_of);
    qualities_[1].assign(qualities_[0].rbegin(), qualities_[0].rend());
  }
  const std::string& letters = letters_[reverse ? 1 : 0];
  const std::string& qualities = qualities_[reverse ? 1 : 0];
  reference_.clear();
  const auto& [target, start, strand] = hit.place;
  text_.spell(target, start, std::min(letters.size(), text_.record(target).length - start),
              reference_);
  // A hit on a circular record may go on past the origin.
  if (reference_.size() < letters.size())
    text_.spell(target, 0, letters.size() - reference_.size(), reference_);
  const std::int64_t edits = describe_differences(letters, reference_, differences_);
  const auto flags =
      static_cast<std::uint16_t>((reverse ? BAM_FREVERSE : 0) | (primary ? 0 : BAM_FSECONDARY));
  const auto cigar = static_cast<std::uint32_t>(letters.size() << BAM_CIGAR_SHIFT | BAM_CMATCH);
  constexpr std::uint8_t no_mapping_quality = 255;
  bam1_t* record = stream_->record();
  stream_->expect(bam_set1(record, name_.size(), name_.data(), flags,
                           targets_[hit.place.record.value],
                           static_cast<hts_pos_t>(hit.place.start), no_mapping_quality, 1, &cigar,
                           -1, -1, 0, letters.size(), letters.data(),
                           qualities.empty() ? nullptr : qualities.data(), 0) >= 0 &&
                  bam_aux_update_int(record, "NM", edits) == 0 &&
                  bam_aux_update_str(record, "MD", -1, differences_.c_str()) == 0 &&
                  bam_aux_update_int(record, "NH", static_cast<std::int64_t>(hits_.size())) == 0);
  stream_->write_record();
}

}  // namespace sapwood::io
