#include "support/phase.hpp"

#include <utility>

namespace kinksweep {
namespace {

std::function<void(const WorkPhase*)> phase_watcher;
std::atomic<bool> phases_interrupted = false;
int open_phases = 0;
int open_shelters = 0;

}  // namespace

WorkPhase::WorkPhase(const char* what, std::int64_t total) : what_(what), total_(total) {
  if (open_phases == 0 && phase_watcher) {
    phase_watcher(this);
  }
  ++open_phases;
}

WorkPhase::~WorkPhase() {
  if (--open_phases == 0 && phase_watcher) {
    phase_watcher(nullptr);
  }
}

void WorkPhase::advance(std::int64_t steps) {
  done_.store(done() + steps, std::memory_order_relaxed);
  throw_if_interrupted();
}

void watch_phases(std::function<void(const WorkPhase*)> watcher) {
  phase_watcher = std::move(watcher);
}

void interrupt_phases() { phases_interrupted = true; }

void throw_if_interrupted() {
  if (phases_interrupted && open_shelters == 0) {
    throw Interrupted();
  }
}

Uninterrupted::Uninterrupted() { ++open_shelters; }

Uninterrupted::~Uninterrupted() { --open_shelters; }

}  // namespace kinksweep
