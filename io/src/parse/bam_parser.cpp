// Reads BAM and CRAM through HTSlib, and says why a file cannot be decoded.

#include <fmt/format.h>
#include <htslib/bgzf.h>
#include <htslib/cram.h>
#include <htslib/hfile.h>

#include "parse/aligned_reads.hpp"
#include "parse/cram_reference.hpp"
#include "parse/parsers.hpp"

namespace sapwood::io::detail {
namespace {

class BamParser final : public SequenceParser {
 public:
  BamParser(RawInput raw, const ReadOptions& options)
      : raw_(std::move(raw)),
        is_cram_(raw_.peek().starts_with("CRAM")),
        // CRAM that was stored without names numbers its reads after this word.
        file_(hts_hopen(raw_.stream(), "read", "r"), Close{raw_.stream()}),
        reads_(options) {
    if (record_ == nullptr) throw std::bad_alloc();
    if (file_ != nullptr) {
      raw_.hand_over();
      header_.reset(sam_hdr_read(file_.get()));
    }
    if (header_ == nullptr) fail_as_damaged();
    if (!is_cram_) return;
    // The end marker is checked first, so that a cut file is not blamed on its reference.
    if (hts_check_EOF(file_.get()) == 0) fail_without_end_marker();
    references_ = use_local_references(*file_, raw_.name(), options.cram);
    hts_set_opt(file_.get(), CRAM_OPT_DECODE_MD, 0);
  }

  std::uint64_t bytes_read() const override { return raw_.bytes_read(); }

  void fill(SequenceBatch& batch) override {
    while (!ended_ && !batch.full()) {
      ++record_number_;
      const int status = sam_read1(file_.get(), header_.get(), record_.get());
      if (status < -1) fail_as_damaged();
      ended_ = status == -1;
      if (ended_) return finish();
      if (AlignedReads::is_primary(record_->core.flag)) reads_.append(decode(), batch);
    }
  }

 private:
  struct Close {
    hFILE* stream;

    void operator()(htsFile* file) const {
      // With a read error pending, HTSlib would not free the stream.
      hclearerr(stream);
      hts_close(file);
    }
  };

  // Unpacks the 4-bit bases, and turns Phred scores into FASTQ's characters. The views in the
  // result last until the next record is read.
  AlignedRead decode() {
    const bam1_t* record = record_.get();
    const auto size = static_cast<std::size_t>(record->core.l_qseq);
    letters_.resize(size);
    const std::uint8_t* packed = bam_get_seq(record);
    for (std::size_t i = 0; i < size; ++i) letters_[i] = seq_nt16_str[bam_seqi(packed, i)];
    if (letters_.find('=') != std::string::npos) fail(AlignedReads::equals_complaint);

    constexpr std::uint8_t absent = 0xFF;
    const std::uint8_t* scores = bam_get_qual(record);
    qualities_.resize(size > 0 && scores[0] != absent ? size : 0);
    for (std::size_t i = 0; i < qualities_.size(); ++i) {
      qualities_[i] = static_cast<char>('!' + std::min<int>(scores[i], '~' - '!'));
    }

    const std::string_view name = bam_get_qname(record);
    if (first_word(name).empty()) fail("the read has no name");
    const std::span steps(bam_get_cigar(record), record->core.n_cigar);
    const bool clipped = std::any_of(steps.begin(), steps.end(), [](std::uint32_t step) {
      return bam_cigar_op(step) == BAM_CHARD_CLIP;
    });
    return {name, record->core.flag, clipped, letters_, qualities_};
  }

  // A file that is cut between two blocks reads like a whole one, so the end marker must be there.
  void finish() {
    constexpr int proper_cram_end = 1;
    if (is_cram_ ? cram_eof(file_->fp.cram) != proper_cram_end : lacks_bgzf_marker()) {
      fail_without_end_marker();
    }
    reads_.finish(raw_.name());
  }

  bool lacks_bgzf_marker() const {
    const BGZF& stream = *file_->fp.bgzf;
    return stream.is_compressed != 0 && stream.is_gzip == 0 && stream.last_block_eof == 0;
  }

  std::string_view kind() const { return is_cram_ ? "CRAM" : "BAM"; }

  [[noreturn]] void fail_without_end_marker() const {
    fail(
        fmt::format("the {} data is cut short: its end marker is missing; copy or download it "
                    "again, or if it is from before 2010, pipe it through 'samtools view'",
                    kind()));
  }

  [[noreturn]] void fail_as_damaged() const {
    if (!references_.mismatch.empty()) {
      fail("cannot decode the CRAM data: its reference is not the right one: " +
           references_.mismatch +
           " does not fit the checksum or length in the header; find the FASTA file that it was "
           "made with, and give it with --cram-reference");
    }
    if (is_cram_ && record_number_ > 0) {
      fail(
          "cannot decode the CRAM data: its reference is missing or not the right one, or the file "
          "is cut short or corrupt; no reference is downloaded, so give it with --cram-reference");
    }
    fail(fmt::format("the {} data is cut short or corrupt; copy or download it again", kind()));
  }

  [[noreturn]] void fail(std::string_view cause) const {
    const std::string place = record_number_ == 0 ? "" : fmt::format("record {}: ", record_number_);
    try {
      raw_.expect_no_system_error();
    } catch (const ReadFailure& failure) {
      throw Error(raw_.name() + ": " + place + failure.what());
    }
    throw Error(raw_.name() + ": " + place + std::string(cause));
  }

  RawInput raw_;
  bool is_cram_;
  std::unique_ptr<htsFile, Close> file_;
  std::unique_ptr<sam_hdr_t, decltype(&sam_hdr_destroy)> header_{nullptr, sam_hdr_destroy};
  std::unique_ptr<bam1_t, decltype(&bam_destroy1)> record_{bam_init1(), bam_destroy1};
  CramReferences references_;
  AlignedReads reads_;
  std::uint64_t record_number_ = 0;
  bool ended_ = false;
  std::string letters_;
  std::string qualities_;
};

}  // namespace

ParserPointer make_bam_parser(RawInput raw, const ReadOptions& options) {
  return std::make_unique<BamParser>(std::move(raw), options);
}

}  // namespace sapwood::io::detail
