#pragma once

#include <memory>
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

// GoogleTest looks this name up.
inline void PrintTo(const ModelSpec& spec, std::ostream* out) {
  *out << spec.name << ' ' << spec.potential;
  for (const auto& [name, value] : spec.parameters) {
    *out << ' ' << name << '=' << value;
  }
}

}  // namespace kinksweep
