#include "peak.hpp"

#include "timing.hpp"

namespace kinksweep {

double peak_operation_rate() {
#if defined(__AVX512F__)
  constexpr int lanes = 8;
#elif defined(__AVX__)
  constexpr int lanes = 4;
#else
  constexpr int lanes = 2;
#endif
  using Vector [[gnu::vector_size(lanes * sizeof(double))]] = double;
  // Enough independent chains to hide the latency, and few enough for sixteen registers.
  constexpr int chains = 12;
  constexpr long rounds = 50'000'000;

  volatile double opaque = 0.5;
  const Vector half = Vector{} + opaque;
  Vector sums[chains];
  for (Vector& sum : sums) {
    sum = Vector{} + opaque;
  }
  const double seconds = seconds_of([&] {
    for (long round = 0; round < rounds; ++round) {
#pragma GCC unroll 12
      for (Vector& sum : sums) {
        sum = sum * half + half;
      }
    }
  });
  for (const Vector& sum : sums) {
    opaque = opaque + sum[0];
  }
  return 1.0 * rounds * chains * lanes / seconds;
}

}  // namespace kinksweep
