// Suggests what a mistyped word may have meant.
#pragma once

#include <span>
#include <string>

namespace sapwood::cli {

/// " (did you mean 'X'?)" if one of `known` is a slip or two from `word`, or else nothing.
std::string suggestion(const std::string& word, std::span<const std::string> known);

}  // namespace sapwood::cli
