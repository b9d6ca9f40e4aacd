#include "initial/kink.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "formula/identity.hpp"
#include "initial/wobble.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

// A sector that an earlier kink has is shared, however its vacua are rounded this time.
const StaticKink& static_kink_of(const Model& model, const Placement& kink,
                                 const std::vector<Kink>& earlier) {
  const auto [low, high] = std::minmax(kink.from, kink.to);
  for (const Kink& other : earlier) {
    if (other.at_rest->sector().joins(low, high)) {
      return *other.at_rest;
    }
  }
  return model.kink_between(low, high);
}

Kink placed_kink(const Model& model, const Placement& given, const std::vector<Kink>& earlier) {
  const std::array values = {given.from,     given.to,     given.position,
                             given.velocity, given.wobble, given.wobble_phase};
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!std::isfinite(values[i])) {
      throw InputError(fmt::format("its {} is not finite; correct the formula", kink_keys()[i]));
    }
  }
  if (std::abs(given.velocity) >= 1) {
    throw InputError(
        fmt::format("v = {:g} is not slower than light; keep it between -1 and 1", given.velocity));
  }
  if (given.from == given.to) {
    throw InputError("it ends in the vacuum where it starts; set its to to a neighbouring vacuum");
  }
  if (!earlier.empty() && std::abs(given.from - earlier.back().after().field) >
                              2 * vacuum_allowance * std::abs(given.to - given.from)) {
    throw InputError(fmt::format("the kink before it ends at {:.6g}; leave out its from",
                                 earlier.back().after().field));
  }
  Kink kink{&static_kink_of(model, given, earlier),
            given.to > given.from ? 1 : -1,
            given.position,
            given.velocity,
            given.wobble,
            given.wobble_phase};
  kink.origin -= kink.direction * kink.at_rest->center() / lorentz_factor(kink.velocity);
  if (kink.wobble != 0) {
    wobble_mode(*kink.at_rest);
  }
  return kink;
}

std::vector<Kink> pair_of(const StaticKink& kink, const InitialData& initial, double v0) {
  if (initial.wobble != 0) {
    wobble_mode(kink);
  }
  const int left = initial.pair == Pair::kink_antikink ? 1 : -1;
  const double x = initial.x0 - left * kink.center() / lorentz_factor(v0);
  return {{&kink, left, -x, v0, initial.wobble, initial.wobble_phase, -initial.x0},
          {&kink, -left, x, -v0, initial.wobble, initial.wobble_phase, initial.x0}};
}

bool are_opposite(double a, double b) {
  return std::abs(a + b) <= formula_rounding * std::max(std::abs(a), std::abs(b));
}

}  // namespace

double Kink::along(double x, double t) const {
  const double center = origin + velocity * t;
  return direction * lorentz_factor(velocity) * (x - center);
}

double Kink::width() const {
  const double height = at_rest->sector().span();
  const double rate = std::max(
      {2 * at_rest->mass() / (height * height), at_rest->low().mass, at_rest->high().mass});
  return 1 / (rate * lorentz_factor(velocity));
}

double Kink::extent(int side) const {
  return at_rest->extent(side * direction) / lorentz_factor(velocity);
}

std::vector<Kink> kinks_of(const Model& model, const InitialData& initial, double v0) {
  if (initial.kinks.empty()) {
    return pair_of(model.kink(), initial, v0);
  }
  std::vector<Kink> kinks;
  for (const Placement& given : initial.placements(v0)) {
    try {
      kinks.push_back(placed_kink(model, given, kinks));
    } catch (const InputError& error) {
      throw KeyError("kinks", fmt::format("kink {} (from {:.6g} to {:.6g}): {}", kinks.size() + 1,
                                          given.from, given.to, error.what()));
    }
  }
  return kinks;
}

bool are_even(const std::vector<Kink>& kinks) {
  return std::equal(kinks.begin(), kinks.end(), kinks.rbegin(), [](const Kink& a, const Kink& b) {
    const double wobbles_apart =
        std::hypot(a.wobble * std::cos(a.wobble_phase) - b.wobble * std::cos(b.wobble_phase),
                   a.wobble * std::sin(a.wobble_phase) - b.wobble * std::sin(b.wobble_phase));
    return a.before().id == b.after().id && are_opposite(a.position, b.position) &&
           are_opposite(a.velocity, b.velocity) &&
           wobbles_apart <= formula_rounding * std::abs(a.wobble);
  });
}

void check_spacing(const std::vector<Kink>& kinks) {
  for (std::size_t i = 1; i < kinks.size(); ++i) {
    const Kink& left = kinks[i - 1];
    const Kink& right = kinks[i];
    if (right.position < left.position) {
      throw KeyError("kinks", fmt::format("kink {} at x = {:g} is out of order: kink {} is at x = "
                                          "{:g}; list the kinks from left to right",
                                          i + 1, right.position, i, left.position));
    }
    const double needed = left.extent(1) + right.extent(-1);
    if (right.position - left.position <= needed) {
      throw KeyError("kinks", fmt::format("kink {} at x = {:g} overlaps kink {} at x = {:g}; put "
                                          "them {:.3g} or more apart",
                                          i + 1, right.position, i, left.position, 1.01 * needed));
    }
  }
}

}  // namespace kinksweep
