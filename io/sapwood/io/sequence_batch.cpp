#include "sapwood/io/sequence_batch.hpp"

namespace sapwood::io {

void SequenceBatch::clear() {
  headers.clear();
  letters.clear();
  qualities.clear();
  starts.clear();
}

void SequenceBatch::append_to(TextBuilder& builder) const {
  std::size_t header_begin = 0;
  std::size_t done = 0;
  const auto append_up_to = [&](std::size_t end) {
    if (end > done) builder.append(std::string_view(letters).substr(done, end - done));
    done = end;
  };
  for (const Start& start : starts) {
    append_up_to(start.letters_begin);
    builder.begin_record(
        std::string_view(headers).substr(header_begin, start.header_end - header_begin),
        start.line_width);
    header_begin = start.header_end;
  }
  append_up_to(letters.size());
}

}  // namespace sapwood::io
