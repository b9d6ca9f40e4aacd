#pragma once

#include <cmath>

#include "model/pair.hpp"

namespace kinksweep {

/// Tells the vacua of one model apart. It says nothing of where they lie.
enum class VacuumId {};

struct Vacuum {
  double field;
  /// Exactly 0 if it is massless: a kink then approaches it as a power of x.
  double mass;
  /// The tops of the barriers that bound its basin; infinite where V only rises.
  double barrier_below;
  double barrier_above;
  /// V there. It is 0 at a model's own two vacua.
  double energy = 0;
  VacuumId id{};
};

/// How far off a vacuum may be typed, in units of the distance between the vacua.
inline constexpr double vacuum_allowance = 1e-3;

/// Two neighbouring vacua of equal energy, which a kink joins.
struct Sector {
  Vacuum low;
  Vacuum high;

  [[nodiscard]] double span() const { return high.field - low.field; }
  [[nodiscard]] const Vacuum& outer(Pair pair) const {
    return pair == Pair::kink_antikink ? low : high;
  }
  [[nodiscard]] const Vacuum& inner(Pair pair) const {
    return pair == Pair::kink_antikink ? high : low;
  }
  /// Whether its vacua lie at these two fields, as closely as they must be typed.
  [[nodiscard]] bool joins(double low_field, double high_field) const {
    const double allowed = vacuum_allowance * (high_field - low_field);
    return std::abs(low_field - low.field) <= allowed &&
           std::abs(high_field - high.field) <= allowed;
  }
};

}  // namespace kinksweep
