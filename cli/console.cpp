#include "console.hpp"

#include <algorithm>

#include "sapwood/io/wording.hpp"
#include "status_line.hpp"

namespace sapwood::cli {

void Console::note(const std::string& message) const {
  if (!quiet_) always(message);
}

bool Console::warn_if_huge(double count, const std::string& things, std::uint64_t usual,
                           const std::string& advice) const {
  constexpr double least_huge = 1e7;
  if (count < std::max(least_huge, static_cast<double>(usual))) return false;
  auto rounded = static_cast<std::uint64_t>(std::min(count, 1e19));
  std::uint64_t unit = 1;
  while (rounded / unit >= 100) unit *= 10;
  rounded = (rounded + unit / 2) / unit * unit;
  warn("the output will have about " + io::with_commas(rounded) + ' ' + things + "; " + advice);
  return true;
}

void Console::always(const std::string& message) {
  status_line::print_above("sapwood: " + message + '\n');
}

}  // namespace sapwood::cli
