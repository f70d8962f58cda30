#pragma once

#include "sapwood/io/output.hpp"
#include "sapwood/text/text.hpp"

namespace sapwood::io {

/// The names of a text's records, ready to print. Results often stay in one record, so the last
/// name is kept.
class RecordNames {
 public:
  explicit RecordNames(const Text& text) : text_(text) {}

  /// Valid until the next call.
  std::string_view operator[](RecordNumber record) {
    if (record != last_) {
      name_ = as_field(text_.name(record));
      last_ = record;
    }
    return name_;
  }

 private:
  const Text& text_;
  RecordNumber last_{~std::uint64_t{0}};
  std::string name_;
};

}  // namespace sapwood::io
