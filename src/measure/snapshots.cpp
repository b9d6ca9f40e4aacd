#include "measure/snapshots.hpp"

#include <cassert>
#include <utility>

namespace kinksweep {

Snapshots::Snapshots(std::int64_t interval_steps, std::function<void(const Field&)> show)
    : interval_steps_(interval_steps), show_(std::move(show)) {
  assert(interval_steps > 0);
}

void Snapshots::see_block_ahead(const Field& field, int steps) {
  std::unique_ptr<Field> copy;
  for (; steps_to_next_ < steps; steps_to_next_ += interval_steps_) {
    copy = copy ? copy->after(static_cast<int>(interval_steps_))
                : field.after(static_cast<int>(steps_to_next_));
    show_(*copy);
  }
  steps_to_next_ -= steps;
}

}  // namespace kinksweep
