// The part of Index::check() that accounts for every page.
#pragma once

#include "sapwood/store/index.hpp"

namespace sapwood {

/// Throws DamagedIndex unless each page of the file is either free or in one section, and each page
/// of the rows and the directory is either spare or in one place of the directory.
void check_pages(const Index& index);

}  // namespace sapwood
