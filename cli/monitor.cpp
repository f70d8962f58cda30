#include "monitor.hpp"

#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include "sapwood/base/budget.hpp"
#include "sapwood/base/file.hpp"
#include "sapwood/base/mapped_pages.hpp"
#include "sapwood/base/parallel.hpp"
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
  const double serial = 1 - std::chrono::duration<double>(shareable_time()).count() / seconds;
  return fmt::format("{}, {}{}",
                     seconds < 10 ? fmt::format("{:.2f} s", seconds) : io::as_duration(seconds),
                     io::as_memory_size(static_cast<std::uint64_t>(usage.ru_maxrss) * 1024),
                     std::getenv("SAPWOOD_SERIAL_SHARE") == nullptr
                         ? ""
                         : fmt::format(", {:.1f}% serial", 100 * serial));
}

void Monitor::watch() {
  using namespace std::chrono_literals;
  const bool draws = !console_.quiet() && status_line::is_possible();
  // A quick job shows no bar.
  auto next_drawing = start_ + 300ms;
  std::unique_lock lock(mutex_);
  for (auto tick = 2ms; !waking_.wait_for(lock, tick, [&] { return ending_; });) {
    tick = keep_within_memory() ? 1ms : 20ms;
    if (!draws || std::chrono::steady_clock::now() < next_drawing) continue;
    next_drawing = std::chrono::steady_clock::now() + 100ms;
    const std::optional<Progress> progress = current_progress();
    // Until bytes come, the user may be typing them.
    const bool waits = progress && progress->unit == "bytes" && progress->done == 0;
    if (progress && !waits) status_line::show(*progress);
  }
}

// Returns whether mapped files could fill it at any moment.
bool Monitor::keep_within_memory() {
  const std::uint64_t limit = budget().memory.bytes;
  const MemoryUse use = memory_use();
  if (use.filled > limit) give_up(use.filled);
  const std::uint64_t high_water = limit - limit / 32;
  if (use.filled + use.of_files > high_water) DroppableMapping::drop_all();
  return use.filled + DroppableMapping::total_size() > high_water;
}

void Monitor::give_up(std::uint64_t filled) {
  const MemoryLimit& limit = budget().memory;
  const std::optional<Progress> progress = current_progress();
  std::string advice = "allow more, or give less input or fewer threads";
  if (progress && progress->title.starts_with("reading ") && progress->share.value_or(0) > 0) {
    // Sorting takes about one and a half times what the letters do.
    const auto letters = static_cast<std::uint64_t>(static_cast<double>(filled) / *progress->share);
    advice =
        fmt::format("all of the input takes about {}, and indexing it about {}",
                    io::as_memory_size(letters), io::as_memory_size(letters * 5 / 2 + (64 << 20)));
  }
  if (const std::string& folder = budget().temporary_folder; is_held_in_memory(folder)) {
    advice += "; " + folder + " is held in memory too, so name a folder on a disk with --tmp-dir";
  }
  TemporaryName::remove_all();
  Console::always(fmt::format("out of memory{}: {} allows {}; {}",
                              progress ? " while " + progress->title : "", limit.origin,
                              io::as_memory_size(limit.bytes), advice));
  _exit(1);
}

}  // namespace sapwood::cli
