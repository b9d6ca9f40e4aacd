#pragma once

#include <mutex>
#include <optional>
#include <string>
#include <thread>

#include "support/phase.hpp"
#include "sweep/sweep_run.hpp"

// Progress goes to standard error: a bar on a terminal, and in a log a line now and then.

namespace kinksweep {

/// Of a run's points.
class ProgressMeter {
 public:
  ProgressMeter() = default;
  ProgressMeter(const ProgressMeter&) = delete;
  ProgressMeter& operator=(const ProgressMeter&) = delete;
  /// Erases the bar.
  ~ProgressMeter();

  /// Cheap unless it is time to print.
  void show(const Progress& progress);

 private:
  std::optional<double> start_;
  double next_print_ = 0;
};

/// Of every phase that lasts. It has a thread of its own, since one step may take long.
class PhaseMeter {
 public:
  PhaseMeter();
  PhaseMeter(const PhaseMeter&) = delete;
  PhaseMeter& operator=(const PhaseMeter&) = delete;
  ~PhaseMeter();

 private:
  void follow(const WorkPhase* phase);
  void show();

  std::mutex mutex_;
  const WorkPhase* phase_ = nullptr;
  double start_ = 0;
  double next_print_ = 0;
  bool has_printed_ = false;
  std::jthread ticker_;
};

/// On standard error, in the place of the bar if one is shown.
void print_warning(const std::string& text);

}  // namespace kinksweep
