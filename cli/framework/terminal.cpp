// The listeners that the program gives its job, and the line that ends a run.

#include "framework/terminal.hpp"

#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/temporary_name.hpp"
#include "base/wording.hpp"
#include "framework/status_line.hpp"
#include "sapwood/base/parallel.hpp"

namespace sapwood::cli {
namespace {

using Clock = std::chrono::steady_clock;

// The time so far and the peak of memory, as "1.2 s, 85 MiB". For the benchmark's runs on one
// thread, SAPWOOD_SERIAL_SHARE adds the share of the time that more threads could not shorten.
std::string cost_since(Clock::time_point start) {
  const double seconds = std::chrono::duration<double>(Clock::now() - start).count();
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  const double serial = 1 - std::chrono::duration<double>(shareable_time()).count() / seconds;
  return fmt::format("{}, {}{}",
                     seconds < 10 ? fmt::format("{:.2f} s", seconds) : as_duration(seconds),
                     as_memory_size(static_cast<std::uint64_t>(usage.ru_maxrss) * 1024),
                     std::getenv("SAPWOOD_SERIAL_SHARE") == nullptr
                         ? ""
                         : fmt::format(", {:.1f}% serial", 100 * serial));
}

void draw_progress(const Progress& progress, Clock::time_point start) {
  // A quick job shows no bar.
  if (Clock::now() - start < std::chrono::milliseconds(300)) return;
  // Until bytes come, the user may be typing them.
  if (progress.unit == "bytes" && progress.done == 0) return;
  status_line::show(progress);
}

}  // namespace

void tell_user(const std::string& message) {
  status_line::print_above("sapwood: " + message + '\n');
}

void run_on_terminal(Command& command, JobOptions options) {
  const Clock::time_point start = Clock::now();
  options.on_message = [](MessageKind kind, const std::string& message) {
    tell_user(kind == MessageKind::warning ? "warning: " + message : message);
  };
  if (!options.quiet && status_line::is_possible()) {
    options.on_progress = [start](const Progress& progress) { draw_progress(progress, start); };
  }
  options.on_out_of_memory = [](const std::string& message) {
    TemporaryName::remove_all();
    tell_user(message);
    _exit(1);
  };
  const Job job(std::move(options));
  const api::Summary summary = command.run(job);
  status_line::close();
  if (!summary.text.empty()) job.note(summary.text + " (" + cost_since(start) + ")");
}

}  // namespace sapwood::cli
