#pragma once

#include <algorithm>

#include "solver/grid.hpp"
#include "solver/simd/padded_array.hpp"

namespace kinksweep {

/// One time level that is updated in place, to halve what the cache must hold. Tiles go from left
/// to right, and write their results `stride` places further left, where no later tile reads. Then
/// the origin follows them.
class SlidingLevel {
 public:
  /// Sites from −margin to size + margin may be used.
  SlidingLevel(int size, int margin, int stride)
      : extent_(size + margin),
        stride_(stride),
        origin_(slides_per_rewind * stride),
        values_(origin_ + size, margin) {}

  double* data() { return values_.data() + origin_; }
  [[nodiscard]] const double* data() const { return values_.data() + origin_; }
  double& operator[](int site) { return data()[site]; }
  double operator[](int site) const { return data()[site]; }

  /// Where site 0 will be after the next slide.
  double* next() { return data() - stride_; }

  /// Makes the `written` sites at next() current. Those before them stay at `left_rest`, and those
  /// beyond them at zero. The margins are left arbitrary.
  void slide(Sites written, double left_rest) {
    origin_ -= stride_;
    std::fill_n(data(), std::min(written.first, stride_), left_rest);
    std::fill(data() + written.end, data() + std::min(written.end + stride_, extent_), 0);
    if (origin_ == 0) {
      origin_ = slides_per_rewind * stride_;
      std::copy_backward(values_.data(), values_.data() + extent_, data() + extent_);
    }
  }

 private:
  static constexpr int slides_per_rewind = 32;

  int extent_;
  int stride_;
  int origin_;
  PaddedArray values_;
};

}  // namespace kinksweep
