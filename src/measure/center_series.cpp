#include "measure/center_series.hpp"

namespace kinksweep {

CenterSeries::CenterSeries(const Lattice& lattice, Measurements& measured)
    : lattice_(lattice), series_(measured.center), samples_(sample_count(lattice)) {
  series_.reserve(samples_);
}

void CenterSeries::see_center(const CenterValues& center) {
  center.each([this](double t, double field) { add(t, field); });
}

void CenterSeries::add(double t, double field) {
  latest_ = {field, latest_[0], latest_[1], latest_[2]};
  ++seen_;
  // A sample time that rounding put just after this one still belongs to it.
  constexpr double slack = 1e-3;
  const double interval = t - last_time_;
  while (series_.size() < samples_ && next_time_ <= t + slack * interval) {
    const double value = seen_ == 1 ? field : value_at((next_time_ - t) / interval);
    series_.push_back(static_cast<float>(value));
    next_time_ = series_.size() * lattice_.sample_interval;
  }
  last_time_ = t;
}

// Newton's backward formula, to as many differences as there are.
double CenterSeries::value_at(double s) const {
  const auto [now, one, two, three] = latest_;
  const double second = seen_ > 2 ? now - 2 * one + two : 0;
  const double third = seen_ > 3 ? now - 3 * (one - two) - three : 0;
  return now + s * (now - one + (s + 1) / 2 * (second + (s + 2) / 3 * third));
}

}  // namespace kinksweep
