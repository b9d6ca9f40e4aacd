#pragma once

#include <algorithm>
#include <cassert>
#include <cmath>

namespace kinksweep {

/// Weighted least squares for a line. Boost.Math's regression has neither weights nor errors.
class LineFit {
 public:
  void add(double x, double y, double weight = 1) {
    if (weight <= 0) {
      return;
    }
    ++count_;
    weight_ += weight;
    const double dx = x - mean_x_;
    const double dy = y - mean_y_;
    mean_x_ += dx * weight / weight_;
    mean_y_ += dy * weight / weight_;
    xx_ += weight * dx * (x - mean_x_);
    xy_ += weight * dx * (y - mean_y_);
    yy_ += weight * dy * (y - mean_y_);
  }

  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] double slope() const { return xy_ / xx_; }
  [[nodiscard]] double at(double x) const { return mean_y_ + slope() * (x - mean_x_); }
  [[nodiscard]] double root() const { return mean_x_ - mean_y_ / slope(); }

  /// Standard errors from the scatter, which takes three points or more.
  [[nodiscard]] double slope_error() const { return std::sqrt(variance() / xx_); }
  [[nodiscard]] double error_at(double x) const {
    return std::sqrt(variance() * (1 / weight_ + (x - mean_x_) * (x - mean_x_) / xx_));
  }

 private:
  [[nodiscard]] double variance() const {
    assert(count_ >= 3);
    return std::max(0.0, yy_ - xy_ * slope()) / (count_ - 2);
  }

  int count_ = 0;
  double weight_ = 0;
  double mean_x_ = 0, mean_y_ = 0;
  double xx_ = 0, xy_ = 0, yy_ = 0;
};

}  // namespace kinksweep
