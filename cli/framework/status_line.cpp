// Formats the progress bar, and draws and erases it under one lock.

#include "framework/status_line.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <mutex>

#include "base/wording.hpp"

namespace sapwood::cli::status_line {
namespace {

constexpr std::string_view erase_line = "\r\033[K";

std::mutex drawing;
bool closed = false;
std::atomic<bool> drawn = false;

std::string abbreviated(double amount, const std::string& unit) {
  constexpr std::array prefixes = {"", "k", "M", "G", "T"};
  std::size_t prefix = 0;
  for (; amount >= 1000 && prefix + 1 < prefixes.size(); ++prefix) amount /= 1000;
  return fmt::format("{:.{}f}{} {}", amount, amount < 10 ? 1 : 0, prefixes[prefix], unit);
}

std::string describe(const Progress& progress) {
  constexpr double bar_width = 20;
  // Rates of less time than this mislead.
  constexpr double least_seconds = 0.2;
  const double seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - progress.start).count();
  std::string line = progress.title;
  if (progress.share) {
    const std::string bar(static_cast<std::size_t>(*progress.share * bar_width), '#');
    line += fmt::format(" [{:-<{}}] {:3}%", bar, static_cast<int>(bar_width),
                        static_cast<int>(*progress.share * 100));
  } else {
    line += "  " +
            (progress.done > 0 ? abbreviated(progress.done, progress.unit) : as_duration(seconds));
  }
  if (seconds < least_seconds) return line;
  if (progress.done > 0) line += "  " + abbreviated(progress.done / seconds, progress.unit) + "/s";
  if (const double share = progress.share.value_or(0); share > 0) {
    line += "  " + as_duration(seconds * (1 - share) / share) + " left";
  }
  return line;
}

std::size_t terminal_width() {
  constexpr std::size_t usual = 80;
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : usual;
}

bool is_in_background() {
  const pid_t foreground = tcgetpgrp(STDERR_FILENO);
  return foreground > 0 && foreground != getpgrp();
}

}  // namespace

bool is_possible() {
  const char* kind = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && kind != nullptr && std::string_view(kind) != "dumb";
}

void show(const Progress& progress) {
  const std::lock_guard lock(drawing);
  if (closed || is_in_background()) return;
  // A line that wraps could not be drawn over.
  const std::string line = describe(progress).substr(0, terminal_width() - 1);
  drawn = true;
  std::fputs((std::string(erase_line) + line).c_str(), stderr);
}

void close() {
  const std::lock_guard lock(drawing);
  closed = true;
  erase();
}

void print_above(const std::string& lines) {
  const std::lock_guard lock(drawing);
  erase();
  std::fputs(lines.c_str(), stderr);
}

void erase() {
  if (!drawn.exchange(false)) return;
  [[maybe_unused]] const ssize_t written =
      write(STDERR_FILENO, erase_line.data(), erase_line.size());
}

}  // namespace sapwood::cli::status_line
