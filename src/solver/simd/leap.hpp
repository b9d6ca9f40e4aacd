#pragma once

#include "solver/simd/lanes.hpp"

// Where V′ = m² u, each Fourier mode of the lattice evolves alone, so a whole block of steps is
// one transform there and back. Each lane holds its own stretch of sites, with a halo in which the
// wrap-around dies away. The two real time levels travel as one complex signal, now + i · before.
//
// No library transforms lane by lane, nor promises the same bits on every processor.

namespace kinksweep::KINKSWEEP_ISA {

struct ComplexRow {
  Row re, im;
};

struct Signal {
  Row* re;
  Row* im;

  [[nodiscard]] ComplexRow at(long row) const { return {re[row], im[row]}; }
  void set(long row, ComplexRow value) const {
    re[row] = value.re;
    im[row] = value.im;
  }
};

inline ComplexRow broadcast(Root root) { return {broadcast(root.re), broadcast(root.im)}; }

/// (a, b) → (a + w b, a − w b)
inline void split(ComplexRow& a, ComplexRow& b, ComplexRow w) {
  const ComplexRow sum{mul_add(-w.im, b.im, mul_add(w.re, b.re, a.re)),
                       mul_add(w.im, b.re, mul_add(w.re, b.im, a.im))};
  b = {mul_add(broadcast(2), a.re, -sum.re), mul_add(broadcast(2), a.im, -sum.im)};
  a = sum;
}

/// Twice the inverse of split.
inline void merge(ComplexRow& a, ComplexRow& b, ComplexRow w) {
  const ComplexRow difference{a.re - b.re, a.im - b.im};
  a = {a.re + b.re, a.im + b.im};
  b = {mul_add(w.re, difference.re, w.im * difference.im),
       mul_add(w.re, difference.im, -(w.im * difference.re))};
}

/// A radix-4 FFT, depth first so that it soon fits the cache. Block number `block` of its size
/// holds the signal modulo z^size − roots[block]². The modes come out in bit-reversed order.
template <bool forward, long size>
void transform(Signal signal, const Root* roots, long block = 0) {
  constexpr long quarter = size / 4;
  const auto transform_quarters = [&] {
    if constexpr (quarter > 1) {
      for (long part = 0; part < 4; ++part) {
        transform<forward, quarter>(signal, roots, 4 * block + part);
      }
    }
  };
  if constexpr (!forward) {
    transform_quarters();
  }
  const ComplexRow whole = broadcast(roots[block]);
  const ComplexRow lower = broadcast(roots[2 * block]);
  const ComplexRow upper = broadcast(roots[2 * block + 1]);
  for (long row = block * size; row < block * size + quarter; ++row) {
    ComplexRow a = signal.at(row);
    ComplexRow b = signal.at(row + quarter);
    ComplexRow c = signal.at(row + 2 * quarter);
    ComplexRow d = signal.at(row + 3 * quarter);
    if constexpr (forward) {
      split(a, c, whole);
      split(b, d, whole);
      split(a, b, lower);
      split(c, d, upper);
    } else {
      merge(a, b, lower);
      merge(c, d, upper);
      merge(a, c, whole);
      merge(b, d, whole);
    }
    signal.set(row, a);
    signal.set(row + quarter, b);
    signal.set(row + 2 * quarter, c);
    signal.set(row + 3 * quarter, d);
  }
  if constexpr (forward) {
    transform_quarters();
  }
}

/// The modes ±k together hold twice the two levels: z(k) ± conj z(−k).
inline void advance_modes(Signal signal, long mode, long opposite, const ModeGain& gain) {
  const ComplexRow z = signal.at(mode);
  const ComplexRow mirrored = signal.at(opposite);
  const ComplexRow field{z.re + mirrored.re, z.im - mirrored.im};
  const ComplexRow motion{field.re - (z.im + mirrored.im), field.im - (mirrored.re - z.re)};
  const auto level = [&](double from_field, double from_motion) {
    return ComplexRow{mul_add(broadcast(from_field), field.re, from_motion * motion.re),
                      mul_add(broadcast(from_field), field.im, from_motion * motion.im)};
  };
  const ComplexRow now = level(gain.now_from_field, gain.now_from_motion);
  const ComplexRow before = level(gain.before_from_field, gain.before_from_motion);
  signal.set(mode, {now.re - before.im, now.im + before.re});
  signal.set(opposite, {now.re + before.im, before.re - now.im});
}

// The smallest blocks take less time than a call.
[[gnu::flatten]] inline void leap(const LeapTables& tables, Strip strip) {
  const Signal signal{rows_of(strip.now), rows_of(strip.before)};
  transform<true, leap_rows>(signal, tables.roots);
  advance_modes(signal, 0, 0, tables.gains[0]);
  // In bit-reversed order, opposite modes mirror each other within each octave.
  for (long octave = 1; octave < leap_rows; octave *= 2) {
    for (long mode = octave, opposite = 2 * octave - 1; mode <= opposite; ++mode, --opposite) {
      advance_modes(signal, mode, opposite, tables.gains[mode]);
    }
  }
  transform<false, leap_rows>(signal, tables.roots);
}

}  // namespace kinksweep::KINKSWEEP_ISA
