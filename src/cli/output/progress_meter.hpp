#pragma once

#include <optional>
#include <string>

#include "sweep/sweep_run.hpp"

namespace kinksweep {

/// Progress on standard error: a bar on a terminal, and in a log a line now and then.
class ProgressMeter {
 public:
  ProgressMeter();
  ProgressMeter(const ProgressMeter&) = delete;
  ProgressMeter& operator=(const ProgressMeter&) = delete;
  /// Erases the bar.
  ~ProgressMeter();

  /// Cheap unless it is time to print.
  void show(const Progress& progress);

 private:
  bool on_terminal_;
  std::optional<double> start_;
  double next_print_ = 0;
};

/// On standard error, in the place of the bar if one is shown.
void print_warning(const std::string& text);

}  // namespace kinksweep
