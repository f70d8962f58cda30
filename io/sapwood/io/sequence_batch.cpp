#include "sapwood/io/sequence_batch.hpp"

namespace sapwood::io {

void SequenceBatch::clear() {
  headers.clear();
  letters.clear();
  qualities.clear();
  starts.clear();
}

void SequenceBatch::keep(std::size_t first, std::size_t end) {
  const auto letters_before = [&](std::size_t record) {
    return record < starts.size() ? starts[record].letters_begin : letters.size();
  };
  const std::size_t header_begin = first == 0 ? 0 : starts[first - 1].header_end;
  const std::size_t begin = letters_before(first);
  const std::size_t count = letters_before(end) - begin;
  headers.erase(0, header_begin);
  letters = letters.substr(begin, count);
  if (!qualities.empty()) qualities = qualities.substr(begin, count);
  starts = std::vector(starts.data() + first, starts.data() + end);
  for (Start& start : starts) {
    start.header_end -= header_begin;
    start.letters_begin -= begin;
  }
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
