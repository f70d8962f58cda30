// Making the names of records and documents unique.
#pragma once

#include "sapwood/text/text_builder.hpp"

namespace sapwood {

/// Gives the records of a text under construction names that all differ.
class Naming {
 public:
  Naming(Buffer<Record>& records, Buffer<Document>& documents, Buffer<char>& strings)
      : records_(records), documents_(documents), strings_(strings) {}

  /// Gives a numbered ending to each name that its document has used before, and returns whether
  /// different documents still share a name. It sorts a hash of each name, and takes expected
  /// linear time beyond that.
  bool number_repeated_names(const Warn& warn);

  /// Replaces the documents by one for each record. With `qualify`, each is named file#record.
  void split_into_record_documents(bool qualify);

 private:
  std::string_view word_of(const Record& record) const;
  std::string_view name_of(const Document& document) const;
  bool any_words_alike() const;
  void number_within(const Document& document, const Warn& warn);

  Buffer<Record>& records_;
  Buffer<Document>& documents_;
  Buffer<char>& strings_;
};

}  // namespace sapwood
