// The part of writing SAM and BAM that owns HTSlib's objects.
#pragma once

#include <htslib/bgzf.h>
#include <htslib/sam.h>

#include <memory>

#include "write/sam_writer.hpp"

namespace sapwood::io {

/// HTSlib's header, record and compressor.
///
/// A shard of BAM has blocks that each start with their size: the header's text, and then each
/// record as HTSlib holds it. Compressing is left to merge_bam_shards().
class AlignmentStream {
 public:
  AlignmentStream(const std::string& header, SamFormat format, Output& out);

  bam1_t* record() const { return record_.get(); }
  void expect(bool success) const;
  void write_record();
  /// Writes a record that a shard holds.
  void write_block(std::string_view block);
  void finish();

 private:
  // Closing a BGZF stream writes the end marker of a complete file. After a failure, this points
  // the descriptor at /dev/null first, so that the cut file gets no marker.
  struct Abandon {
    int descriptor;

    void operator()(BGZF* stream) const;
  };
  struct Line {
    ~Line() { ks_free(&text); }
    kstring_t text{};
  };

  void open_bam();

  Output& out_;
  SamFormat format_;
  std::unique_ptr<sam_hdr_t, void (*)(sam_hdr_t*)> header_;
  std::unique_ptr<bam1_t, void (*)(bam1_t*)> record_;
  std::unique_ptr<BGZF, Abandon> bam_{nullptr, Abandon{-1}};
  Line line_;
};

}  // namespace sapwood::io
