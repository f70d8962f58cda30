// Recognises well-known kinds of file that cannot be read, to say what each is and what to do.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace sapwood::io::detail {

/// By the first bytes of a file, once it is unpacked.
std::optional<std::string_view> describe_binary_format(std::string_view start);

/// By the first line that is not blank, or a comment before it.
std::optional<std::string_view> describe_text_format(std::string_view line);

/// For formats that have no signature: by the fields of the first lines after any comments.
std::optional<std::string_view> describe_foreign_table(std::span<const std::string> lines);

/// Whether a line under a header with '>' is a match as MUMmer lists it, and not sequence.
bool is_mummer_match(std::string_view indented_line);

}  // namespace sapwood::io::detail
