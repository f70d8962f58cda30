// The program's entry: what it does about signals and errors, and its exit status.

#include <malloc.h>
#include <sys/resource.h>

#include <csignal>
#include <exception>
#include <new>

#include "base/temporary_name.hpp"
#include "framework/status_line.hpp"
#include "framework/terminal.hpp"

namespace {

// Dying of the signal, and not by exit(), is what stops a shell's loop.
void clean_up_and_die(int signal_number) {
  sapwood::TemporaryName::remove_all();
  sapwood::cli::status_line::erase();
  std::signal(signal_number, SIG_DFL);
  std::raise(signal_number);
}

void handle_signals() {
  // With SIGXFSZ ignored, passing the limit on file size is a failed write like any other.
  std::signal(SIGXFSZ, SIG_IGN);
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU, SIGPIPE}) {
    struct sigaction action {};
    sigaction(number, nullptr, &action);
    // A signal that the parent ignores, as nohup does, stays ignored. SIGPIPE is always handled, so
    // that a reader that has had enough ends the program without an error message.
    if (action.sa_handler == SIG_IGN && number != SIGPIPE) continue;
    action.sa_handler = clean_up_and_die;
    sigaction(number, &action, nullptr);
  }
}

// malloc reserves 64 MiB of addresses for each thread, unless they share one heap.
void spare_limited_addresses() {
#ifdef M_ARENA_MAX
  rlimit addresses{};
  if (getrlimit(RLIMIT_AS, &addresses) == 0 && addresses.rlim_cur != RLIM_INFINITY) {
    mallopt(M_ARENA_MAX, 1);
  }
#endif
}

// oneTBB starts its threads from one another, where nothing can catch a failure to do so.
[[noreturn]] void explain_termination() {
  sapwood::TemporaryName::remove_all();
  try {
    if (std::current_exception()) throw;
  } catch (const std::exception& error) {
    const std::string cause = error.what();
    const bool threads = cause.find("pthread") != std::string::npos;
    sapwood::cli::tell_user(
        threads ? "the system cannot start so many threads; ask for fewer with -t" : cause);
    std::_Exit(1);
  }
  std::abort();
}

}  // namespace

int main(int argc, char** argv) {
  using sapwood::cli::tell_user;
  handle_signals();
  spare_limited_addresses();
  std::set_terminate(explain_termination);
  try {
    sapwood::cli::run_command_line(argc, argv);
    return 0;
  } catch (const sapwood::cli::UsageError& error) {
    tell_user(error.what());
    return 2;
  } catch (const std::bad_alloc&) {
    tell_user(
        "out of memory; most commands need less with fewer threads (-t), or if they are given an "
        "index, from 'sapwood index'");
  } catch (const std::exception& error) {
    tell_user(error.what());
  }
  return 1;
}
