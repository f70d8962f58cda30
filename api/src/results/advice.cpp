// The wording of those warnings.

#include "results/advice.hpp"

#include <algorithm>

#include "base/wording.hpp"

namespace sapwood::api {

bool warn_if_huge(const Job& job, double count, const std::string& things, std::uint64_t usual,
                  const std::string& advice) {
  constexpr double least_huge = 1e7;
  if (count < std::max(least_huge, static_cast<double>(usual))) return false;
  auto rounded = static_cast<std::uint64_t>(std::min(count, 1e19));
  std::uint64_t unit = 1;
  while (rounded / unit >= 100) unit *= 10;
  rounded = (rounded + unit / 2) / unit * unit;
  job.warn("the output will have about " + with_commas(rounded) + ' ' + things + "; " + advice);
  return true;
}

bool has_documents(const Text& text, Length least, const Job& job) {
  if (text.documents.size() >= least) return true;
  job.warn("nothing can be in " + counted(least, "document") + ", since the source has " +
           with_commas(text.documents.size()) +
           "; each file is one, or with --doc-per-record each record");
  return false;
}

}  // namespace sapwood::api
