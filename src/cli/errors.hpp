#pragma once

#include <functional>

#include "cli/command.hpp"

namespace kinksweep {

/// Runs `work` and flushes its output. Any exception becomes one message and its exit code.
ExitCode reporting_errors(const std::function<ExitCode()>& work);

/// Runs `work`, which keeps a row for each point. If memory runs out, the error says what helps.
ExitCode holding_points(const std::function<ExitCode()>& work);

}  // namespace kinksweep
