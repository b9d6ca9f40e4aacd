#include "support/clock.hpp"

#include <chrono>
#include <ctime>

namespace kinksweep {
namespace {

const auto program_start = std::chrono::steady_clock::now();

}  // namespace

double elapsed_seconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - program_start).count();
}

double thread_seconds() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

}  // namespace kinksweep
