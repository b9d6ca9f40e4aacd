#include "measure/bounces/bounce_finder.hpp"

namespace kinksweep {

void BounceFinder::see(double t, double field) {
  const int side = side_of(field);
  const double step = t - last_time_;
  if (stage_ == Stage::apart && entry_side_ != 0 && side != entry_side_) {
    stage_ = Stage::entered;
  }
  if (stage_ == Stage::entered && (field - outer_.field) * entry_side_ <= 0) {
    stage_ = Stage::crossed;
    crossing_time_ = t - step * (field - outer_.field) / (field - last_);
  } else if (stage_ == Stage::crossed && (field - last_) * entry_side_ > 0) {
    // The vertex of the parabola through the last three values.
    stage_ = Stage::turned;
    const double bend = field - 2 * last_ + before_last_;
    times_.push_back(last_time_ - step * (field - before_last_) / (2 * bend));
  }
  if (side != 0) {
    leave(side);
  }
  last_time_ = t;
  before_last_ = last_;
  last_ = field;
}

void BounceFinder::leave(int side) {
  if (stage_ >= Stage::crossed && side != entry_side_) {
    if (stage_ == Stage::turned) {
      times_.pop_back();
    }
    times_.push_back(crossing_time_);
  }
  stage_ = Stage::apart;
  entry_side_ = side;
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
