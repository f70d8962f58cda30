// Builds for each hit a record with the tags NM, MD and NH, and an unmapped one for a pattern
// without.

#include "write/sam_records.hpp"

#include "write/escapes.hpp"

namespace sapwood::io {
namespace {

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

void SamRecords::start(RecordNumber first, RecordNumber end, std::span<Hit> hits) {
  next_pattern_ = first;
  end_ = end;
  later_hits_ = hits;
  hits_ = {};
  hits_done_ = 0;
}

void SamRecords::format_some(const SamContext& context) {
  constexpr std::size_t most_bytes = std::size_t{1} << 20;
  for (encoded_.clear(); encoded_.size() < most_bytes;) {
    if (hits_done_ < hits_.size()) {
      format_hit(context, hits_[hits_done_], hits_done_ == 0);
      ++hits_done_;
    } else if (next_pattern_ < end_) {
      begin_pattern(context);
    } else {
      return;
    }
  }
}

void SamRecords::begin_pattern(const SamContext& context) {
  const PatternBatch& patterns = context.patterns;
  const RecordNumber pattern = std::exchange(next_pattern_, next_pattern_ + 1);
  hits_ = {later_hits_.begin(), std::ranges::find_if(later_hits_, [&](const Hit& hit) {
             return hit.pattern != pattern;
           })};
  later_hits_ = later_hits_.subspan(hits_.size());
  hits_done_ = 0;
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
    context.stream.expect(bam_set1(record_.fields.get(), name_.size(), name_.data(), BAM_FUNMAP, -1,
                                   -1, 0, 0, nullptr, -1, -1, 0, length, letters.data(),
                                   qualities_[0].empty() ? nullptr : qualities_[0].data(), 0) >= 0);
    return context.stream.encode(record_, encoded_);
  }
  const auto best = std::ranges::min_element(hits_, {}, &Hit::mismatches);
  std::rotate(hits_.begin(), best, best + 1);
}

void SamRecords::format_hit(const SamContext& context, const Hit& hit, bool primary) {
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
  context.text.spell(target, start,
                     std::min(letters.size(), context.text.record(target).length - start),
                     reference_);
  // A hit on a circular record may go on past the origin.
  if (reference_.size() < letters.size())
    context.text.spell(target, 0, letters.size() - reference_.size(), reference_);
  const std::int64_t edits = describe_differences(letters, reference_, differences_);
  const auto flags =
      static_cast<std::uint16_t>((reverse ? BAM_FREVERSE : 0) | (primary ? 0 : BAM_FSECONDARY));
  const auto cigar = static_cast<std::uint32_t>(letters.size() << BAM_CIGAR_SHIFT | BAM_CMATCH);
  constexpr std::uint8_t no_mapping_quality = 255;
  bam1_t* record = record_.fields.get();
  context.stream.expect(
      bam_set1(record, name_.size(), name_.data(), flags, context.targets[hit.place.record.value],
               static_cast<hts_pos_t>(hit.place.start), no_mapping_quality, 1, &cigar, -1, -1, 0,
               letters.size(), letters.data(), qualities.empty() ? nullptr : qualities.data(),
               0) >= 0 &&
      bam_aux_update_int(record, "NM", edits) == 0 &&
      bam_aux_update_str(record, "MD", -1, differences_.c_str()) == 0 &&
      bam_aux_update_int(record, "NH", static_cast<std::int64_t>(hits_.size())) == 0);
  context.stream.encode(record_, encoded_);
}

}  // namespace sapwood::io
