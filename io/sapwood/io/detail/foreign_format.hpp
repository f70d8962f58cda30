#pragma once

#include <optional>
#include <string_view>

// For well-known kinds of file that cannot be read: what each is, and what to do about it.

namespace sapwood::io::detail {

/// By the first bytes of a file, once it is unpacked.
std::optional<std::string_view> describe_binary_format(std::string_view start);

/// By the first line that is not blank.
std::optional<std::string_view> describe_text_format(std::string_view line);

}  // namespace sapwood::io::detail
