// Runs a command as a job whose messages and progress go to standard error.
#pragma once

#include <string>

#include "framework/command.hpp"

namespace sapwood::cli {

/// Writes one line, after the program's name.
void tell_user(const std::string& message);

/// Ends with the command's summary, its time and its peak of memory. A process that outgrows the
/// budget is ended at once with a message, before the system can end it without one.
void run_on_terminal(Command& command, JobOptions options);

}  // namespace sapwood::cli
