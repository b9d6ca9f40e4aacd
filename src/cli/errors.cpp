#include "cli/errors.hpp"

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <cstdio>
#include <iostream>
#include <new>
#include <system_error>
#include <thread>

#include "support/error.hpp"
#include "support/launcher.hpp"
#include "support/phase.hpp"

namespace kinksweep {
namespace {

// Without this, an export to a full disk would pass for a whole table.
void finish_standard_output() {
  if (std::fflush(stdout) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
  }
  if (std::ferror(stdout) != 0 || !std::cout.flush()) {
    throw std::runtime_error("cannot write to standard output; what it received is incomplete");
  }
}

ExitCode end_with_error(ExitCode code, const char* message) {
  std::fprintf(stderr, "kinksweep: %s\n", message);
  // A failure of the output is reported once, also where calls are nested.
  std::clearerr(stdout);
  std::cout.clear();
  return code;
}

}  // namespace

void let_lower_ranks_speak() {
  std::this_thread::sleep_for(std::chrono::seconds(5) * std::min(launcher_rank().value_or(0), 2));
}

ExitCode holding_points(const std::function<ExitCode()>& work) {
  try {
    return work();
  } catch (const std::bad_alloc&) {
    throw std::runtime_error(
        "out of memory for the points; split the job among several archives, or give the command "
        "more memory");
  }
}

ExitCode reporting_errors(const std::function<ExitCode()>& work) {
  try {
    const ExitCode code = work();
    finish_standard_output();
    return code;
  } catch (const Interrupted&) {
    return end_with_error(ExitCode::stopped_early,
                          "stopped before anything was written; run the same command again");
  } catch (const InputError& error) {
    return end_with_error(ExitCode::bad_input, error.what());
  } catch (const po::error& error) {
    return end_with_error(ExitCode::bad_input, error.what());
  } catch (const std::bad_alloc&) {
    return end_with_error(ExitCode::error, "out of memory; use a smaller lattice or shorter axes");
  } catch (const std::exception& error) {
    return end_with_error(ExitCode::error, error.what());
  }
}

}  // namespace kinksweep
