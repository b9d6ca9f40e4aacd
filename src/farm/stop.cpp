#include "farm/stop.hpp"

#include <atomic>
#include <csignal>

namespace kinksweep {
namespace {

std::atomic<bool> signalled = false;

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

void request_stop() { signalled = true; }

bool stop_signalled() { return signalled; }

}  // namespace kinksweep
