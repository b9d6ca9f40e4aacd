#include "farm/stop.hpp"

#include <atomic>
#include <chrono>
#include <csignal>
#include <ctime>

namespace kinksweep {
namespace {

std::atomic<bool> signalled = false;
const auto program_start = std::chrono::steady_clock::now();

}  // namespace

void catch_stop_signals() {
  struct sigaction action {};
  action.sa_handler = [](int) { signalled = true; };
  action.sa_flags = SA_RESTART;
  for (const int number : {SIGUSR1, SIGTERM, SIGINT}) {
    sigaction(number, &action, nullptr);
  }
  catch_file_size_limit();
}

void catch_file_size_limit() { std::signal(SIGXFSZ, SIG_IGN); }

bool stop_signalled() { return signalled; }

double elapsed_seconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - program_start).count();
}

double thread_seconds() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

}  // namespace kinksweep
