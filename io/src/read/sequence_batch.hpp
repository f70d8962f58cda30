// The unit in which parsers deliver records: about a megabyte of headers and letters.
#pragma once

#include <string>
#include <vector>

#include "sapwood/text/text_builder.hpp"

namespace sapwood::io {

/// What an alignment has in place of a letter.
constexpr bool is_gap(char letter) { return letter == '-' || letter == '.'; }

/// The first so many headers and letters of some records. It may end within a record.
struct RecordPrefix {
  std::uint64_t records = 0;
  Length letters = 0;

  bool empty() const { return records == 0 && letters == 0; }
  void operator+=(const RecordPrefix& more) {
    records += more.records;
    letters += more.letters;
  }
};

/// Parsed records, of which the first may have begun in the batch before.
struct SequenceBatch {
  struct Start {
    std::size_t header_end = 0;
    std::size_t letters_begin = 0;
    std::uint32_t line_width = 0;
  };
  /// Stands for the quality of a letter that has none, in a file where others may.
  static constexpr char no_quality = '!' - 1;

  std::string headers;
  std::string letters;
  /// One for each letter, if they are kept and the format has them.
  std::string qualities;
  std::vector<Start> starts;

  bool empty() const { return starts.empty() && letters.empty(); }
  bool full() const { return headers.size() + letters.size() >= std::size_t{1} << 20; }

  /// Where a record's header and letters begin. `record` may be one past the last.
  std::size_t headers_before(std::size_t record) const {
    return record == 0 ? 0 : starts[record - 1].header_end;
  }
  std::size_t letters_before(std::size_t record) const {
    return record < starts.size() ? starts[record].letters_begin : letters.size();
  }

  std::string_view header_of(std::size_t record) const {
    const std::size_t begin = headers_before(record);
    return std::string_view(headers).substr(begin, headers_before(record + 1) - begin);
  }
  /// As many as this batch has.
  std::string_view letters_of(std::size_t record) const {
    const std::size_t begin = letters_before(record);
    return std::string_view(letters).substr(begin, letters_before(record + 1) - begin);
  }

  /// Its letters are those that are appended next.
  void start_record(std::string_view header) {
    headers += header;
    starts.push_back({headers.size(), letters.size()});
  }

  void clear();
  /// Drops all but the records [first, end). The records must be whole.
  void keep(std::size_t first, std::size_t end);
  /// Drops as much of `prefix` as the batch has, and leaves the rest in it.
  void drop(RecordPrefix& prefix);
  /// Drops the letters that pass is_gap(), and their qualities.
  void drop_gaps();
  void append_to(TextBuilder& builder) const;
};

}  // namespace sapwood::io
