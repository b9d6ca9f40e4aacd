#pragma once

#include <cmath>
#include <vector>

#include "measure/objects/lump.hpp"

namespace kinksweep {

/// A small oscillon is a soliton of the nonlinear Schrödinger equation, and has a binding of 1.
/// Above the first value a lump's energy in that equation is negative, so that it cannot disperse.
/// Below the second it holds no soliton (Satsuma and Yajima). Between them, only time can tell.
inline constexpr double binding_of_oscillon = 0.5;
inline constexpr double binding_of_radiation = 0.25;

/// The share of a lump's energy that stays together: (2N − 1)/N² for N times a soliton's height.
inline double soliton_share(double binding) {
  return binding > binding_of_radiation ? (2 * std::sqrt(binding) - 1) / binding : 0;
}

/// The radius of a strong oscillon. A weak one is wider.
inline double least_oscillon_radius(const Basin& basin) { return 7 * basin.length(); }

/// A strong one, not yet weighed.
inline Lump oscillon_in(const Basin* vacuum, Interval core) {
  const double radius = least_oscillon_radius(*vacuum);
  return {vacuum, vacuum, core, radius, radius};
}

/// The peaks of the field's swing in `gap`, from left to right, that hold over `least_energy` and
/// are not plainly radiation. A peak's binding is s / (2κ² + 3.4 Δk²), for its softening s, its
/// width 1/κ, and the difference Δk between the wave numbers of its two halves.
std::vector<Lump> find_swinging_lumps(const Slice& slice, Interval gap, const Basin* vacuum,
                                      double least_energy);

/// The energy of the waves in `gap` that are too dense, for how fast they spread, to be sure that
/// no oscillon hides in them or will form.
double energy_that_may_gather(const Slice& slice, Interval gap, const Basin& basin);

}  // namespace kinksweep
