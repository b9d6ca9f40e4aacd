#include "initial/kink.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <cmath>

#include "initial/kink_list.hpp"
#include "initial/wobble.hpp"
#include "model/landscape.hpp"
#include "model/root.hpp"
#include "model/sector.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

// A kink ends where this share of its height is left of an exponential tail. A long tail is
// relaxed, not added, and may keep any height: it ends where this share of the mass is left.
constexpr double height_left = 0.02;
constexpr double mass_left = 0.01;

// At rest, towards the high vacuum (side +1) or the low one.
double extent_at_rest(const Model& sector, int side) {
  const Vacuum vacuum = side > 0 ? sector.high_vacuum() : sector.low_vacuum();
  const double height = sector.high_vacuum().field - sector.low_vacuum().field;
  const auto gradient = [&](double f) { return std::sqrt(2 * std::max(0.0, sector.potential(f))); };
  const auto excess = [&](double distance) {
    const double field = sector.kink(sector.kink_center() + side * distance);
    if (vacuum.mass > 0) {
      return std::abs(field - vacuum.field) / height - height_left;
    }
    const double mass = boost::math::quadrature::gauss<double, 15>::integrate(
        gradient, std::min(field, vacuum.field), std::max(field, vacuum.field));
    return mass / sector.kink_mass() - mass_left;
  };
  if (excess(0) <= 0) {
    return 0;
  }
  double far = height * height / sector.kink_mass();
  while (excess(far) > 0) {
    far *= 2;
  }
  return root_between(excess, 0, far);
}

// A sector that an earlier kink has is shared, however its vacua are rounded this time.
const Model& sector_of(const Model& model, const Placement& kink,
                       const std::vector<Kink>& earlier) {
  const auto [low, high] = std::minmax(kink.from, kink.to);
  for (const Kink& other : earlier) {
    if (joins(*other.sector, low, high)) {
      return *other.sector;
    }
  }
  return sector_between(model, low, high);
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
  Kink kink{&sector_of(model, given, earlier),
            given.to > given.from ? 1 : -1,
            given.position,
            given.velocity,
            given.wobble,
            given.wobble_phase};
  kink.origin -= kink.direction * kink.sector->kink_center() / lorentz_factor(kink.velocity);
  if (kink.wobble != 0) {
    wobble_mode(*kink.sector);
  }
  return kink;
}

}  // namespace

double Kink::along(double x, double t) const {
  const double center = origin + velocity * t;
  return direction * lorentz_factor(velocity) * (x - center);
}

double Kink::width() const {
  const double height = sector->high_vacuum().field - sector->low_vacuum().field;
  const double rate = std::max({2 * sector->kink_mass() / (height * height),
                                sector->low_vacuum().mass, sector->high_vacuum().mass});
  return 1 / (rate * lorentz_factor(velocity));
}

double Kink::extent(int side) const {
  const int towards = side * direction;
  return sector->memo().get(towards > 0 ? "high extent" : "low extent", [&] {
    return extent_at_rest(*sector, towards);
  }) / lorentz_factor(velocity);
}

std::vector<Kink> kinks_of(const Model& model, const InitialData& initial, double v0) {
  if (!initial.kinks.empty()) {
    return kinks_of(model, KinkList(initial), v0);
  }
  if (initial.wobble != 0) {
    wobble_mode(model);
  }
  const int left = initial.pair == Pair::kink_antikink ? 1 : -1;
  const double x = initial.x0 - left * model.kink_center() / lorentz_factor(v0);
  return {{&model, left, -x, v0, initial.wobble, initial.wobble_phase, -initial.x0},
          {&model, -left, x, -v0, initial.wobble, initial.wobble_phase, initial.x0}};
}

std::vector<Kink> kinks_of(const Model& model, const KinkList& list, double v0) {
  std::vector<Kink> kinks;
  for (const Placement& given : list.at(v0)) {
    try {
      kinks.push_back(placed_kink(model, given, kinks));
    } catch (const InputError& error) {
      throw KeyError("kinks", fmt::format("kink {} (from {:.6g} to {:.6g}): {}", kinks.size() + 1,
                                          given.from, given.to, error.what()));
    }
  }
  return kinks;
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
