#pragma once

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

namespace kinksweep {

/// While it lives, this thread treats denormal numbers as zero. The front of a wave is full of
/// them, and x86 processors take about a hundred times longer over each.
class FlushDenormals {
 public:
#if defined(__x86_64__)
  FlushDenormals() { _mm_setcsr(saved_ | flush_to_zero | denormals_are_zero); }
  ~FlushDenormals() { _mm_setcsr(saved_); }
  FlushDenormals(const FlushDenormals&) = delete;
  FlushDenormals& operator=(const FlushDenormals&) = delete;

 private:
  static constexpr unsigned flush_to_zero = 0x8000;
  static constexpr unsigned denormals_are_zero = 0x40;
  unsigned saved_ = _mm_getcsr();
#endif
};

}  // namespace kinksweep
