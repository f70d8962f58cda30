// The part of Index::check() that concerns the text.
#pragma once

#include "sapwood/text/text.hpp"

namespace sapwood {

/// Throws DamagedIndex unless the tables of `text` agree with each other. Linear time.
void check_text(const Text& text);

}  // namespace sapwood
