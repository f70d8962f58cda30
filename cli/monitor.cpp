#include "monitor.hpp"

#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include "sapwood/base/temporary_name.hpp"
#include "sapwood/io/wording.hpp"
#include "status_line.hpp"

namespace sapwood::cli {

Monitor::Monitor(const Console& console) : console_(console), thread_([this] { watch(); }) {}

Monitor::~Monitor() {
  {
    const std::lock_guard lock(mutex_);
    ending_ = true;
  }
  waking_.notify_one();
  thread_.join();
  status_line::close();
}

std::string Monitor::cost() const {
  const double seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return fmt::format("{}, {}",
                     seconds < 10 ? fmt::format("{:.2f} s", seconds) : io::as_duration(seconds),
                     io::as_memory_size(static_cast<std::uint64_t>(usage.ru_maxrss) * 1024));
}

void Monitor::watch() {
  constexpr std::chrono::milliseconds tick(20);
  constexpr unsigned ticks_per_drawing = 5;
  // A quick job shows no bar.
  constexpr unsigned first_drawing = 15;
  const bool draws = !console_.quiet() && status_line::is_possible();
  std::unique_lock lock(mutex_);
  for (unsigned ticks = 1; !waking_.wait_for(lock, tick, [&] { return ending_; }); ++ticks) {
    expect_within_memory();
    if (!draws || ticks < first_drawing || ticks % ticks_per_drawing != 0) continue;
    const std::optional<Progress> progress = current_progress();
    // Until bytes come, the user may be typing them.
    const bool waits = progress && progress->unit == "bytes" && progress->done == 0;
    if (progress && !waits) status_line::show(*progress);
  }
}

void Monitor::expect_within_memory() const {
  const MemoryLimit& limit = console_.memory();
  if (memory_in_use() <= limit.bytes) return;
  const std::optional<Progress> progress = current_progress();
  TemporaryName::remove_all();
  Console::always(fmt::format(
      "out of memory{}: {} allows {}; allow more, or give less input or fewer threads. Most "
      "commands need less if they are given an index, from 'sapwood index'",
      progress ? " while " + progress->title : "", limit.origin, io::as_memory_size(limit.bytes)));
  _exit(1);
}

}  // namespace sapwood::cli
