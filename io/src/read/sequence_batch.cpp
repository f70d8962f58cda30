// Trims a batch, drops its gaps, and hands it to a TextBuilder.

#include "read/sequence_batch.hpp"

namespace sapwood::io {

void SequenceBatch::clear() {
  headers.clear();
  letters.clear();
  qualities.clear();
  starts.clear();
}

void SequenceBatch::keep(std::size_t first, std::size_t end) {
  const std::size_t header_begin = headers_before(first);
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

void SequenceBatch::drop(RecordPrefix& prefix) {
  if (prefix.empty()) return;
  const std::size_t records = std::min<std::uint64_t>(prefix.records, starts.size());
  const std::size_t count = std::min<Length>(prefix.letters, letters.size());
  const std::size_t header_bytes = headers_before(records);
  headers.erase(0, header_bytes);
  letters.erase(0, count);
  qualities.erase(0, count);
  starts.erase(starts.begin(), starts.begin() + static_cast<std::ptrdiff_t>(records));
  for (Start& start : starts) {
    start.header_end -= header_bytes;
    start.letters_begin -= count;
  }
  prefix = {prefix.records - records, prefix.letters - count};
}

void SequenceBatch::drop_gaps() {
  std::size_t seen = 0;
  std::size_t kept = 0;
  const auto keep_up_to = [&](std::size_t end) {
    for (; seen < end; ++seen) {
      if (is_gap(letters[seen])) continue;
      if (!qualities.empty()) qualities[kept] = qualities[seen];
      letters[kept++] = letters[seen];
    }
  };
  for (Start& start : starts) {
    keep_up_to(start.letters_begin);
    start.letters_begin = kept;
  }
  keep_up_to(letters.size());
  letters.resize(kept);
  if (!qualities.empty()) qualities.resize(kept);
}

void SequenceBatch::append_to(TextBuilder& builder) const {
  std::size_t done = 0;
  const auto append_up_to = [&](std::size_t end) {
    if (end > done) builder.append(std::string_view(letters).substr(done, end - done));
    done = end;
  };
  for (std::size_t record = 0; record < starts.size(); ++record) {
    append_up_to(starts[record].letters_begin);
    builder.begin_record(header_of(record), starts[record].line_width);
  }
  append_up_to(letters.size());
}

}  // namespace sapwood::io
