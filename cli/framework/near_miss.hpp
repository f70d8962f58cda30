// Suggests what a mistyped word may have meant.
#pragma once

#include <span>
#include <string>

namespace sapwood::cli {

/// Returns " (did you mean 'X'?)" if one of `known` is close to `word`, and otherwise "".
std::string suggestion(const std::string& word, std::span<const std::string> known);

}  // namespace sapwood::cli
