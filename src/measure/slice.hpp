#pragma once

#include <cmath>
#include <vector>

#include "solver/field.hpp"

namespace kinksweep {

struct Interval {
  double from = 0;
  double to = 0;

  [[nodiscard]] double length() const { return to - from; }
  [[nodiscard]] double middle() const { return (from + to) / 2; }
  [[nodiscard]] Interval widened(double by) const { return {from - by, to + by}; }
  [[nodiscard]] Interval within(Interval bounds) const;
  [[nodiscard]] Interval joined(Interval other) const;
};

/// The integrals of the energy density, of the momentum density −φ_t φ_x, and of x times the first.
struct Content {
  double energy = 0;
  double momentum = 0;
  double moment = 0;

  /// P/E, kept below the speed of light, which rounding could pass where there is next to nothing.
  [[nodiscard]] double velocity() const;
  [[nodiscard]] double rest_energy() const;
  [[nodiscard]] double center() const { return moment / energy; }

  Content& operator+=(const Content& other);
};

/// The field over an interval at one time, and the integrals over any part of it.
class Slice {
 public:
  /// An even field is mirrored if the interval reaches x = 0.
  Slice(const Field& field, bool is_even, Interval interval, double spacing);

  [[nodiscard]] double time() const { return time_; }
  [[nodiscard]] const Profile& profile() const { return profile_; }
  [[nodiscard]] int size() const { return static_cast<int>(profile_.field.size()); }
  [[nodiscard]] double x(double site) const { return profile_.first_x + site * profile_.spacing; }
  [[nodiscard]] Interval span() const { return {x(0), x(size() - 1)}; }
  /// The nearest site.
  [[nodiscard]] int site_at(double x) const;
  [[nodiscard]] double momentum_density(int site) const {
    return -profile_.rate[site] * profile_.gradient[site];
  }

  /// By the trapezoid rule, whose error falls exponentially for a smooth lump.
  [[nodiscard]] Content content(Interval interval) const;

 private:
  Profile profile_;
  double time_;
};

/// The stretches of `interval` where the energy density is above `threshold`, from left to right.
/// Stretches less than `gap` apart count as one.
std::vector<Interval> dense_stretches(const Slice& slice, Interval interval, double threshold,
                                      double gap);

}  // namespace kinksweep
