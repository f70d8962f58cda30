// Has HTSlib format the header and each variant, and passes the text to an Output.

#include "write/vcf_writer.hpp"

#include <fmt/format.h>
#include <htslib/hts_log.h>
#include <htslib/kstring.h>
#include <htslib/vcf.h>

#include <limits>
#include <memory>

#include "sapwood/base/error.hpp"
#include "write/record_names.hpp"

namespace sapwood::io {
namespace {

constexpr std::array vcf_definitions = {
    "##source=sapwood",
    R"(##FILTER=<ID=UnknownBase,Description="One genome has N or another wildcard here">)",
    R"(##FILTER=<ID=Ambiguous,Description="In a repeat that also aligns elsewhere">)",
    R"(##INFO=<ID=QNAME,Number=1,Type=String,Description="Sequence of the query">)",
    R"(##INFO=<ID=QSTART,Number=1,Type=Integer,Description="Its position that is aligned to POS">)",
    R"(##INFO=<ID=QSTRAND,Number=1,Type=String,Description="Its strand">)",
    R"(##FORMAT=<ID=GT,Number=1,Type=String,Description="Genotype">)"};

class VcfLines {
 public:
  VcfLines(const Text& reference, const Text& query, Output& out)
      : query_names_(query, as_vcf_value), out_(out) {
    hts_set_log_level(HTS_LOG_OFF);
    expect(header_ && record_);
    for (const char* line : vcf_definitions) expect(bcf_hdr_append(header_.get(), line) == 0);
    const std::vector<std::string> names = sam_target_names(reference, out);
    for (RecordNumber record; record.value < reference.records.size(); ++record) {
      const std::string line = fmt::format("##contig=<ID={},length={}>", names[record.value],
                                           reference.record(record).length);
      expect(bcf_hdr_append(header_.get(), line.c_str()) == 0);
    }
    const std::string sample =
        as_vcf_value(query.documents.size() == 1 ? query.document_name({}) : "query");
    expect(bcf_hdr_add_sample(header_.get(), sample.c_str()) == 0 &&
           bcf_hdr_sync(header_.get()) == 0 && bcf_hdr_format(header_.get(), 0, &line_) == 0);
    expect(static_cast<std::size_t>(header_->n[BCF_DT_CTG]) == reference.records.size());
    send_line();
  }
  VcfLines(const VcfLines&) = delete;
  VcfLines& operator=(const VcfLines&) = delete;
  ~VcfLines() { ks_free(&line_); }

  void write(const Variant& variant) {
    bcf_hdr_t* header = header_.get();
    bcf1_t* record = record_.get();
    bcf_clear(record);
    record->rid = static_cast<std::int32_t>(variant.reference.record.value);
    record->pos = static_cast<hts_pos_t>(variant.reference.start);
    std::array alleles = {variant.reference_allele.c_str(), variant.query_allele.c_str()};
    const char* if_known = variant.ambiguous ? "Ambiguous" : "PASS";
    int filter = bcf_hdr_id2int(header, BCF_DT_ID, variant.is_unknown() ? "UnknownBase" : if_known);
    const std::string name(query_names_[variant.query.record]);
    const auto start = static_cast<std::int32_t>(variant.query.start + 1);
    // VCF's integers have 32 bits.
    const int starts = variant.query.start < std::numeric_limits<std::int32_t>::max() ? 1 : 0;
    const std::array strand = {sign_of(variant.query.strand), '\0'};
    const std::int32_t genotype = bcf_gt_unphased(1);
    expect(bcf_update_alleles(header, record, alleles.data(), 2) == 0 &&
           bcf_update_filter(header, record, &filter, 1) == 0 &&
           bcf_update_info_string(header, record, "QNAME", name.c_str()) == 0 &&
           bcf_update_info_int32(header, record, "QSTART", &start, starts) == 0 &&
           bcf_update_info_string(header, record, "QSTRAND", strand.data()) == 0 &&
           bcf_update_genotypes(header, record, &genotype, 1) == 0 &&
           vcf_format(header, record, &line_) == 0);
    send_line();
  }

 private:
  void expect(bool success) const {
    if (!success) throw Error(out_.file().name() + ": HTSlib cannot put these variants as VCF");
  }

  void send_line() {
    out_ << std::string_view(line_.s, line_.l);
    ks_clear(&line_);
  }

  std::unique_ptr<bcf_hdr_t, void (*)(bcf_hdr_t*)> header_{bcf_hdr_init("w"), bcf_hdr_destroy};
  std::unique_ptr<bcf1_t, void (*)(bcf1_t*)> record_{bcf_init(), bcf_destroy};
  kstring_t line_{};
  RecordNames query_names_;
  Output& out_;
};

}  // namespace

void write_vcf(const Text& reference, const Text& query, std::span<const Variant> variants,
               Output& out) {
  VcfLines lines(reference, query, out);
  for (const Variant& variant : variants) lines.write(variant);
}

}  // namespace sapwood::io
