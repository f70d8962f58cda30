#include "sapwood/io/sam_writer.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <htslib/bgzf.h>
#include <htslib/hts_log.h>
#include <htslib/sam.h>
#include <unistd.h>

#include <limits>

#include "sapwood/io/escapes.hpp"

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
    tag += std::to_string(std::exchange(equal, ~Length{0})) + as_sam_base(base);
    ++count;
  }
  tag += std::to_string(equal);
  return count;
}

}  // namespace

// HTSlib's header, record and compressor.
class SamWriter::Stream {
 public:
  Stream(const std::string& header, SamFormat format, Output& out)
      : out_(out), header_(sam_hdr_init(), sam_hdr_destroy), record_(bam_init1(), bam_destroy1) {
    hts_set_log_level(HTS_LOG_OFF);
    expect(header_ && record_ &&
           sam_hdr_add_lines(header_.get(), header.data(), header.size()) == 0);
    if (format == SamFormat::sam) {
      out << std::string_view(header);
      return;
    }
    File copy(fcntl(out.file().descriptor(), F_DUPFD_CLOEXEC, 0), out.file().name());
    bam_ = {bgzf_dopen(copy.descriptor(), "w"), Abandon{copy.descriptor()}};
    expect(bam_ != nullptr);
    copy.release();
    constexpr int blocks_per_thread = 64;
    if (thread_count() > 1) {
      expect(bgzf_mt(bam_.get(), static_cast<int>(thread_count()), blocks_per_thread) == 0);
    }
    expect(bam_hdr_write(bam_.get(), header_.get()) == 0);
  }

  bam1_t* record() const { return record_.get(); }

  void expect(bool success) const {
    if (success) return;
    // A compressing thread keeps its reason to itself.
    if (errno == 0) throw Error(out_.file().name() + ": cannot write; is the disk full?");
    throw_system_error(out_.file().name(), "write");
  }

  void write_record() {
    errno = 0;
    if (bam_) return expect(bam_write1(bam_.get(), record()) >= 0);
    expect(sam_format1(header_.get(), record(), &line_.text) >= 0);
    out_ << std::string_view(line_.text.s, line_.text.l) << '\n';
  }

  void finish() {
    errno = 0;
    if (!bam_) return;
    expect(bgzf_flush(bam_.get()) == 0);
    expect(bgzf_close(bam_.release()) == 0);
  }

 private:
  // Closing writes the marker of a complete file, so after a failure that goes elsewhere.
  struct Abandon {
    int descriptor;

    void operator()(BGZF* stream) const {
      const File nowhere(open("/dev/null", O_WRONLY | O_CLOEXEC), "");
      dup2(nowhere.descriptor(), descriptor);
      bgzf_close(stream);
    }
  };
  struct Line {
    ~Line() { ks_free(&text); }
    kstring_t text{};
  };

  Output& out_;
  std::unique_ptr<sam_hdr_t, void (*)(sam_hdr_t*)> header_;
  std::unique_ptr<bam1_t, void (*)(bam1_t*)> record_;
  std::unique_ptr<BGZF, Abandon> bam_{nullptr, Abandon{-1}};
  Line line_;
};

SamWriter::SamWriter(const Text& text, SamFormat format, std::string_view version, Output& out)
    : text_(text) {
  text.load_records();
  std::string header = "@HD\tVN:1.6\tSO:unsorted\tGO:query\n";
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
    header += fmt::format("@SQ\tSN:{}\tLN:{}\n", as_sam_target(text.name(record)), length);
  }
  header += fmt::format("@PG\tID:sapwood\tPN:sapwood\tVN:{}\n", version);
  stream_ = std::make_unique<Stream>(header, format, out);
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
  text_.spell(hit.place.record, hit.place.start, letters.size(), reference_);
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
