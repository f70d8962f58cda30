// The jobs that describe an index, verify it, or write out what it holds.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "sapwood/api/request.hpp"

namespace sapwood::api {

struct InfoOptions {
  bool json = false;
};

/// Does what `sapwood info` does.
Summary info(const std::string& path, const InfoOptions& options = {}, const Destination& to = {},
             const Job& job = Job::current());

/// Does what `sapwood check` does. Throws Error at the first fault.
Summary check(const std::string& path, const Destination& to = {}, const Job& job = Job::current());

/// Does what `sapwood extract` does. A region is NAME or NAME:FROM-TO, counted from 1. With none,
/// all records are written.
Summary extract(const std::string& path, const std::vector<std::string>& regions = {},
                const Destination& to = {}, const Job& job = Job::current());

/// Does what `sapwood dump` does.
Summary dump(const Source& source, const Destination& to = {}, const Job& job = Job::current());

}  // namespace sapwood::api
