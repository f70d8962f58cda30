// Warnings that several jobs give about their results.
#pragma once

#include <cstdint>
#include <string>

#include "sapwood/base/job.hpp"
#include "sapwood/text/text.hpp"

namespace sapwood::api {

/// Warns, before they come, if there will be many more `things` than `usual` for an input of this
/// size. Returns whether there will.
bool warn_if_huge(const Job& job, double count, const std::string& things, std::uint64_t usual,
                  const std::string& advice);

/// Whether `text` has `least` documents. If not, warns that nothing can be found.
bool has_documents(const Text& text, Length least, const Job& job);

}  // namespace sapwood::api
