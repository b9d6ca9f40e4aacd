#include "job/scan_index.hpp"

#include <algorithm>
#include <cmath>

#include "statics/model.hpp"
#include "support/error.hpp"
#include "support/missing.hpp"

namespace kinksweep {
namespace {

/// Relative. A thousand steps, added up one by one, stay within it.
constexpr double number_rounding = 1e-12;
/// A range that passes through 0 misses it by up to this share of its ends.
constexpr double zero_rounding = 1e-14;
/// Of what two spellings of a formula compute, relative to its size.
constexpr double formula_noise = 1e-11;

bool are_close(double a, double b, double tolerance, double scale = 0) {
  if (!std::isfinite(a) || !std::isfinite(b)) {
    return std::isfinite(a) == std::isfinite(b);
  }
  return std::abs(a - b) <= tolerance * std::max({std::abs(a), std::abs(b), scale});
}

// The member of `known` that `value` is a rounding of. Without one, it joins them.
const double* first_rounding(std::set<double>& known, double value) {
  if (known.empty()) {
    return &*known.insert(value).first;
  }
  const double zero = zero_rounding * std::max({-*known.begin(), *known.rbegin()});
  const double slack = number_rounding * std::abs(value);
  const bool is_zero = std::abs(value) <= zero;
  const auto found = known.lower_bound(is_zero ? -zero : value - slack);
  return found != known.end() && *found <= (is_zero ? zero : value + slack)
             ? &*found
             : &*known.insert(value).first;
}

std::vector<double> numbers_of_kinks(const InitialData& initial, double v0) {
  std::vector<double> numbers;
  for (const Placement& kink : initial.placements(v0)) {
    numbers.insert(numbers.end(), {kink.from, kink.to, kink.position, kink.velocity, kink.wobble,
                                   kink.wobble_phase});
  }
  return numbers;
}

// At the velocities asked for, and at others that a refinement or a later job may ask for.
bool place_kinks_alike(const InitialData& one, const InitialData& other,
                       std::span<const double> velocities) {
  if (one.kinks == other.kinks) {
    return true;
  }
  const auto agree_at = [&](double v0) {
    return std::ranges::equal(
        numbers_of_kinks(one, v0), numbers_of_kinks(other, v0), [](double a, double b) {
          return are_close(a, b, number_rounding, zero_rounding / number_rounding);
        });
  };
  constexpr int samples = 97;
  for (int sample = 0; sample < samples; ++sample) {
    if (!agree_at((sample + 0.5) / samples)) {
      return false;
    }
  }
  return std::ranges::all_of(velocities, agree_at);
}

// Densely between and around the vacua, and more thinly out to a hundred times their distance.
bool compute_alike(const Model& one, const Model& other) {
  const double low = one.kink().low().field;
  const double high = one.kink().high().field;
  const double span = high - low;
  if (!are_close(low, other.kink().low().field, formula_noise, span) ||
      !are_close(high, other.kink().high().field, formula_noise, span)) {
    return false;
  }
  const double height = std::abs(one.potential().value(one.kink().low().barrier_above));
  constexpr int samples = 20000;
  const double reach = std::asinh(100);
  for (int sample = -samples; sample < samples; ++sample) {
    const double field = low + span * (0.5 + std::sinh(reach * (sample + 0.3) / samples));
    if (!are_close(one.potential().value(field), other.potential().value(field), formula_noise,
                   height)) {
      return false;
    }
  }
  return true;
}

// Their parameters are known to be roundings of each other, or of 0.
bool differ_in_rounding_alone(const ModelSpec& one, const ModelSpec& other) {
  const auto are_roundings = [](const auto& first, const auto& second) {
    return are_close(first.second, second.second, 2 * number_rounding);
  };
  ModelSpec twin = one;
  twin.parameters = other.parameters;
  return twin == other && std::ranges::equal(one.parameters, other.parameters, are_roundings);
}

// An archive may hold a model that this release refuses, and that is nobody's twin.
double kink_mass_of(const ModelSpec& spec) {
  try {
    return cached_model(spec)->kink().mass();
  } catch (const InputError&) {
    return infinity;
  }
}

}  // namespace

void ScanIndex::add(const Scan& scan) {
  const auto [place, is_new] = exact_.emplace(scan, size_++);
  if (is_new) {
    alike_[key_of(scan)].push_back({&place->first, place->second});
  }
}

std::optional<std::int64_t> ScanIndex::find(const Scan& scan, std::span<const double> velocities) {
  if (const auto same = exact_.find(scan); same != exact_.end()) {
    return same->second;
  }
  const auto candidates = alike_.find(key_of(scan));
  if (candidates == alike_.end()) {
    return std::nullopt;
  }
  const auto has_same_model = [&](Entry& entry) {
    if (differ_in_rounding_alone(entry.scan->model, scan.model)) {
      return true;
    }
    if (!entry.kink_mass) {
      entry.kink_mass = kink_mass_of(entry.scan->model);
    }
    constexpr double quadrature_error = 1e-6;
    return are_close(*entry.kink_mass, cached_model(scan.model)->kink().mass(), quadrature_error) &&
           compute_alike(*cached_model(entry.scan->model), *cached_model(scan.model));
  };
  for (Entry& entry : candidates->second) {
    if (place_kinks_alike(entry.scan->initial, scan.initial, velocities) && has_same_model(entry)) {
      return entry.number;
    }
  }
  return std::nullopt;
}

ScanIndex::Key ScanIndex::key_of(const Scan& scan) {
  std::vector<const double*> numbers;
  for (const auto& [name, value] : scan.model.parameters) {
    numbers.push_back(first_rounding(numbers_["parameter " + name], value));
  }
  for (const InitialAxis& axis : initial_axes) {
    numbers.push_back(first_rounding(numbers_[axis.name], scan.initial.*axis.member));
  }
  if (!scan.initial.kinks.empty()) {
    constexpr double any_velocity = 0.3819;
    std::set<double>& known = numbers_["kinks"];
    for (const double value : numbers_of_kinks(scan.initial, any_velocity)) {
      numbers.push_back(std::isfinite(value) ? first_rounding(known, value) : nullptr);
    }
  }
  return {scan.model.name, scan.initial.pair, std::move(numbers)};
}

double velocity_rounding(std::span<const double> axis) {
  constexpr double least = 1e-15;
  constexpr double most = 1e-13;
  constexpr double share_of_spacing = 1e-3;
  if (axis.size() < 2) {
    return most;
  }
  const double spacing = (axis.back() - axis.front()) / static_cast<double>(axis.size() - 1);
  return std::clamp(share_of_spacing * spacing, least, most);
}

}  // namespace kinksweep
