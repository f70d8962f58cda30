// Making the names of records and documents unique.
#pragma once

#include <limits>

#include "sapwood/text/text_builder.hpp"

namespace sapwood {

/// Gives the records of a text under construction names that all differ.
class Naming {
 public:
  Naming(Buffer<Record>& records, Buffer<Document>& documents, Buffer<char>& strings)
      : records_(records), documents_(documents), strings_(strings) {}

  /// Throws Error unless the last document can take `count` more records, and a header of this
  /// size.
  void expect_room(std::uint64_t count, std::uint64_t header_size) const {
    if (records_.size() + count > most || documents_.size() > most || header_size > most) {
      fail_at_limit(header_size > most);
    }
  }

  /// Gives a numbered ending to each name that its document has used before, and returns whether
  /// different documents still share a name. Expected linear time.
  bool number_repeated_names(const Warn& warn);
  /// The same, and returns the style that tells all records apart.
  NameStyle make_unique(bool document_per_record, const Warn& warn);

 private:
  static constexpr std::uint64_t most = std::numeric_limits<std::uint32_t>::max();

  [[noreturn]] void fail_at_limit(bool of_header) const;
  std::string_view word_of(const Record& record) const;
  std::string_view name_of(const Document& document) const;
  bool any_words_alike() const;
  std::string number_within(const Document& document);
  void split_into_record_documents(bool qualify);

  Buffer<Record>& records_;
  Buffer<Document>& documents_;
  Buffer<char>& strings_;
};

}  // namespace sapwood
