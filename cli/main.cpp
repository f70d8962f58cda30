#include <csignal>
#include <new>

#include "command.hpp"

int main(int argc, char** argv) {
  using sapwood::cli::Console;
  // So that passing a limit on file size is a failed write like any other.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    sapwood::cli::run_command_line(argc, argv);
    return 0;
  } catch (const sapwood::cli::UsageError& error) {
    Console::always(error.what());
    return 2;
  } catch (const std::bad_alloc&) {
    Console::always(
        "out of memory; most commands need less if they are given an index, from 'sapwood index'");
  } catch (const std::exception& error) {
    Console::always(error.what());
  }
  return 1;
}
