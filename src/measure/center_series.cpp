#include "measure/center_series.hpp"

namespace kinksweep {

CenterSeries::CenterSeries(const Lattice& lattice, Measurements& measured)
    : lattice_(lattice), series_(measured.center), samples_(sample_count(lattice)) {
  series_.reserve(samples_);
}

void CenterSeries::see_center(double /*t*/, double field) {
  // A sample time that rounding put just after a step still belongs to it.
  constexpr double slack_in_steps = 1e-3;
  while (series_.size() < samples_ && next_sample_step_ <= step_ + slack_in_steps) {
    const double steps_ago = step_ - next_sample_step_;
    series_.push_back(static_cast<float>(field - steps_ago * (field - last_field_)));
    next_sample_step_ = series_.size() * lattice_.sample_interval / lattice_.dt;
  }
  last_field_ = field;
  ++step_;
}

}  // namespace kinksweep
