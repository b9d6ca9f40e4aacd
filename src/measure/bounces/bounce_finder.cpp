#include "measure/bounces/bounce_finder.hpp"

#include <utility>

namespace kinksweep {

void BounceFinder::see(double t, double field) {
  const double step = t - last_time_;
  if (are_apart() && (field - outer_) * side_ <= 0) {
    meetings_.push_back({t - step * (field - outer_) / (field - last_), std::exchange(side_, 0)});
    is_meeting_ = true;
  } else if (is_meeting_ && !meetings_.back().time && (field - last_) * meetings_.back().side > 0) {
    // The vertex of the parabola through the last three values.
    const double bend = field - 2 * last_ + before_last_;
    meetings_.back().time = last_time_ - step * (field - before_last_) / (2 * bend);
  }
  last_time_ = t;
  before_last_ = std::exchange(last_, field);
}

void BounceFinder::part(int side) {
  if (std::exchange(is_meeting_, false) && side != meetings_.back().side) {
    meetings_.back().time = meetings_.back().crossing_time;
  }
  side_ = side;
}

void BounceFinder::forget_last() {
  meetings_.pop_back();
  is_meeting_ = false;
}

std::vector<double> BounceFinder::times() const {
  std::vector<double> times;
  for (const Meeting& meeting : meetings_) {
    if (meeting.time) {
      times.push_back(*meeting.time);
    }
  }
  return times;
}

void record_bounces(const std::vector<double>& times, Measurements& measured) {
  const auto time = [&](std::size_t bounce) {
    return bounce < times.size() ? std::optional(times[bounce]) : std::nullopt;
  };
  measured.bounces = static_cast<int>(times.size());
  measured.bounce_times = times;
  measured.t1 = time(0);
  measured.t2 = time(1);
  measured.t3 = time(2);
}

}  // namespace kinksweep
