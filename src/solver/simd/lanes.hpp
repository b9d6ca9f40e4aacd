#pragma once

#if defined(__AVX2__)
#include <immintrin.h>
#endif

#include "solver/simd/stencils.hpp"

namespace kinksweep::KINKSWEEP_ISA {

#if defined(__AVX512F__)
inline constexpr int lanes = 8;
#elif defined(__AVX2__)
inline constexpr int lanes = 4;
#else
inline constexpr int lanes = 2;
#endif

/// One row of a folded strip: a vector register.
using Row [[gnu::vector_size(lanes * sizeof(double)), gnu::may_alias]] = double;

inline Row* rows_of(double* folded) { return reinterpret_cast<Row*>(folded); }

inline Row broadcast(double value) { return value - Row{}; }

/// The value as a T, which is a double or a Row.
template <class T>
T as(double value) {
  return value - T{};
}

inline Row load_unaligned(const double* values) {
  Row row;
  __builtin_memcpy(&row, values, sizeof row);
  return row;
}

/// a · b + c, rounded once where the processor can.
inline double mul_add(double a, double b, double c) {
#if defined(__FMA__) || defined(__FP_FAST_FMA)
  return __builtin_fma(a, b, c);
#else
  return a * b + c;
#endif
}

inline Row mul_add(Row a, Row b, Row c) {
#if defined(__AVX512F__)
  return _mm512_fmadd_pd(a, b, c);
#elif defined(__AVX2__)
  return _mm256_fmadd_pd(a, b, c);
#elif defined(__FP_FAST_FMA)
  return Row{mul_add(a[0], b[0], c[0]), mul_add(a[1], b[1], c[1])};
#else
  return a * b + c;
#endif
}

template <class T>
T larger(T a, T b) {
  return a > b ? a : b;
}

template <class T>
T smaller(T a, T b) {
  return a < b ? a : b;
}

#if defined(__AVX512F__)
// GCC would compare and blend, which takes three times as long. The mask spares it a false warning.
inline Row larger(Row a, Row b) { return _mm512_maskz_max_pd(0xff, a, b); }
inline Row smaller(Row a, Row b) { return _mm512_maskz_min_pd(0xff, a, b); }
#endif

inline double largest_lane(Row row) {
  double largest = row[0];
  for (int lane = 1; lane < lanes; ++lane) {
    largest = larger(largest, row[lane]);
  }
  return largest;
}

using RowBits [[gnu::vector_size(sizeof(Row))]] = long long;

inline RowBits bits_of(Row row) { return __builtin_bit_cast(RowBits, row); }

inline double magnitude(double value) { return __builtin_fabs(value); }
inline Row magnitude(Row row) {
  return __builtin_bit_cast(Row, bits_of(row) & ~bits_of(broadcast(-0.0)));
}

/// The largest magnitude of many rows. They go to two maxima in turn, so that none waits for the
/// one before it.
class Peak {
 public:
  void include(Row row) {
    const Row raised = larger(earlier_, magnitude(row));
    earlier_ = later_;
    later_ = raised;
  }
  [[nodiscard]] double value() const { return largest_lane(larger(earlier_, later_)); }

 private:
  Row earlier_ = {};
  Row later_ = {};
};

/// The value, negated where `sign` is negative.
inline Row times_sign(Row value, Row sign) {
  return __builtin_bit_cast(Row, bits_of(value) ^ (bits_of(sign) & bits_of(broadcast(-0.0))));
}

#if defined(__AVX2__) && !defined(__AVX512F__)
/// GCC's own code for a fold moves the values singly here, and takes three times as long.
inline constexpr bool folds_by_squares = true;

/// Transposes a square of values, whose lines are so many places apart, and adds `shift`.
inline void transpose(const double* from, long from_stride, double* to, long to_stride,
                      double shift) {
  for (long half = 0; half < lanes; half += 2) {
    const Row even = _mm256_loadu2_m128d(from + 2 * from_stride + half, from + half);
    const Row odd = _mm256_loadu2_m128d(from + 3 * from_stride + half, from + from_stride + half);
    _mm256_storeu_pd(to + half * to_stride, _mm256_unpacklo_pd(even, odd) + shift);
    _mm256_storeu_pd(to + (half + 1) * to_stride, _mm256_unpackhi_pd(even, odd) + shift);
  }
}
#else
inline constexpr bool folds_by_squares = false;
inline void transpose(const double*, long, double*, long, double) {}
#endif

inline void fold(const double* flat, double* folded, int sites, int overlap, double shift) {
  const long rows = sites / lanes;
  long done = 0;
  for (; folds_by_squares && done + lanes <= rows + 2 * overlap; done += lanes) {
    transpose(flat + done - overlap, rows, folded + done * lanes, lanes, shift);
  }
#pragma omp simd
  for (long row = done; row < rows + 2 * overlap; ++row) {
#pragma GCC unroll 8
    for (long lane = 0; lane < lanes; ++lane) {
      folded[row * lanes + lane] = flat[lane * rows + row - overlap] + shift;
    }
  }
}

inline void unfold(const double* folded, double* flat, int sites, double shift) {
  const long rows = sites / lanes;
  long done = 0;
  for (; folds_by_squares && done + lanes <= rows; done += lanes) {
    transpose(folded + done * lanes, lanes, flat + done, rows, shift);
  }
#pragma omp simd
  for (long row = done; row < rows; ++row) {
#pragma GCC unroll 8
    for (long lane = 0; lane < lanes; ++lane) {
      flat[lane * rows + row] = folded[row * lanes + lane] + shift;
    }
  }
}

/// Continues each lane by `depth` rows at both ends, with the sites that its neighbours hold.
/// What lies beyond the two ends of the strip itself is left arbitrary.
template <int depth>
void join_lanes(double* folded, int sites) {
  constexpr int count = depth * lanes;
  __builtin_memcpy(folded - count, folded + sites - count - 1, count * sizeof(double));
  __builtin_memcpy(folded + sites, folded + 1, count * sizeof(double));
}

/// Continues each lane by one row at both ends, with a mirror at each end of the strip. It moves
/// whole rows, since a load across two recent stores stalls.
inline void join_lanes_between_mirrors(Row* strip, long rows) {
#if defined(__AVX512F__)
  strip[-1] = __builtin_shufflevector(strip[rows - 1], strip[1], 8, 0, 1, 2, 3, 4, 5, 6);
  strip[rows] = __builtin_shufflevector(strip[0], strip[rows - 2], 1, 2, 3, 4, 5, 6, 7, 15);
#elif defined(__AVX2__)
  strip[-1] = __builtin_shufflevector(strip[rows - 1], strip[1], 4, 0, 1, 2);
  strip[rows] = __builtin_shufflevector(strip[0], strip[rows - 2], 1, 2, 3, 7);
#else
  strip[-1] = Row{strip[1][0], strip[rows - 1][0]};
  strip[rows] = Row{strip[0][1], strip[rows - 2][1]};
#endif
}

}  // namespace kinksweep::KINKSWEEP_ISA
