#pragma once

#include <cmath>
#include <ostream>
#include <string>

#include "model/catalog.hpp"

namespace kinksweep {

inline ModelSpec formula_spec(const std::string& potential, const std::string& low,
                              const std::string& high,
                              const std::map<std::string, double>& parameters = {}) {
  return {"custom", parameters, potential, low, high};
}

inline const char* const double_sine_gordon_formula =
    "tanh(R)^2 * (1 - cos(phi)) + 4/cosh(R)^2 * (1 + cos(phi/2))";

/// The piecewise model as a user would type it: a parabola, bent twice.
inline ModelSpec triple_well_formula(double a2, double c2) {
  const double bend = 1 + std::sqrt(a2 * c2 / ((1 + a2) * (1 + c2)));
  return formula_spec(
      "[a2*φ² − (1 + a2)*max(sign(φ)*φ − 1/(1 + a2), 0)² + (1 + c2)*min(b − sign(φ)*φ, 0)²]/2", "0",
      "b + (b - 1)/c2", {{"a2", a2}, {"c2", c2}, {"b", bend}});
}

// GoogleTest looks this name up.
inline void PrintTo(const ModelSpec& spec, std::ostream* out) {
  *out << spec.name << ' ' << spec.potential;
  for (const auto& [name, value] : spec.parameters) {
    *out << ' ' << name << '=' << value;
  }
}

}  // namespace kinksweep
