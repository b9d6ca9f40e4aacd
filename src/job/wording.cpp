#include "job/wording.hpp"

#include <fmt/format.h>

#include <cmath>

namespace kinksweep {
namespace {

double two_digits(double value, double (*round)(double)) {
  const double unit = std::pow(10.0, std::floor(std::log10(value)) - 1);
  return round(value / unit) * unit;
}

}  // namespace

double just_below(double value) { return two_digits(value * (1 - 1e-9), std::floor); }

double just_above(double value) { return two_digits(value * (1 + 1e-9), std::ceil); }

std::string model_label(const ModelSpec& spec) {
  std::string label = spec.name;
  for (const auto& [name, value] : spec.parameters) {
    label += fmt::format(", {} = {:g}", name, value);
  }
  return label;
}

}  // namespace kinksweep
