#pragma once

#include <string>
#include <vector>

#include "sapwood/text/text_builder.hpp"

namespace sapwood::io {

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

  /// Its letters are those that are appended next.
  void start_record(std::string_view header) {
    headers += header;
    starts.push_back({headers.size(), letters.size()});
  }

  void clear();
  /// Drops all but the records [first, end). The records must be whole.
  void keep(std::size_t first, std::size_t end);
  void append_to(TextBuilder& builder) const;
};

}  // namespace sapwood::io
