#pragma once

#include <functional>

#include "cli/command.hpp"

namespace kinksweep {

/// Runs `work` and flushes its output. Any exception becomes one message and its exit code.
ExitCode reporting_errors(const std::function<ExitCode()>& work);

/// Runs `work`, which keeps a row for each point. If memory runs out, the error says what helps.
ExitCode holding_points(const std::function<ExitCode()>& work);

/// To be called before a rank reports bad input ahead of MPI's start. The ranks mostly share a
/// fault, so a later one waits for the first to report it, and for the launcher to end them all.
void let_lower_ranks_speak();

}  // namespace kinksweep
