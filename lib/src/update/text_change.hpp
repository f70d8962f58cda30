// The description of a change to a text, and the text that results.
#pragma once

#include <vector>

#include "sapwood/text/text_builder.hpp"

namespace sapwood {

/// What becomes of a text: it loses some records, and gets the documents of another at its end.
struct TextChange {
  /// In order, and all different.
  std::vector<RecordNumber> removed;
  /// Of the same alphabet, strands and masking.
  const Text* added = nullptr;
  /// For the added documents: names that the text does not have yet.
  std::vector<std::string> document_names;
};

/// The names for the documents of `added`: their own, with a numbered ending and a warning for
/// those that `present` has already.
std::vector<std::string> name_new_documents(const Text& present, const Text& added,
                                            const Warn& warn);

/// The changed text, as if its records had been read afresh. It copies every letter that stays.
Text changed_text(const Text& text, const TextChange& change);

}  // namespace sapwood
