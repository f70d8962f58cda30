// The line at the foot of a terminal that shows a job's progress.
#pragma once

#include <string>

#include "sapwood/base/job.hpp"

/// The last line of a terminal's standard error, which is drawn over. Thread-safe.
namespace sapwood::cli::status_line {

/// Whether standard error is a terminal that can show one.
bool is_possible();

/// Draws a bar with the rate and the time left, as far as they are known.
void show(const Progress& progress);
/// Erases it, and shows none from now on.
void close();
/// Writes whole lines to standard error, with the status line out of their way.
void print_above(const std::string& lines);
/// Erases the line. Of these functions, only this one is safe in a signal handler.
void erase();

}  // namespace sapwood::cli::status_line
