#pragma once

#include <boost/align/aligned_allocator.hpp>
#include <vector>

namespace kinksweep {

/// Zeroed doubles that may be indexed from −padding to size + padding. Index 0 starts a cache line
/// if the padding is a multiple of 8.
class PaddedArray {
 public:
  PaddedArray(int size, int padding) : values_(size + 2 * padding), padding_(padding) {}

  double* data() { return values_.data() + padding_; }
  [[nodiscard]] const double* data() const { return values_.data() + padding_; }
  double& operator[](int index) { return data()[index]; }
  double operator[](int index) const { return data()[index]; }

 private:
  std::vector<double, boost::alignment::aligned_allocator<double, 64>> values_;
  int padding_;
};

}  // namespace kinksweep
