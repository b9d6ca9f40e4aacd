#include "spectrum/modes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "model/root.hpp"
#include "spectrum/wave.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

// Kinks such as φ⁴'s and sine-Gordon's have a solution exactly at the threshold, which is not
// bound. A mode must pass the threshold's phase by more than the error of the phase; one that
// does not would lie within about 1e-14 of the threshold.
constexpr double phase_margin = 1e-7;

constexpr double max_modes = 1e5;

struct Level {
  /// The phase there is this many steps.
  long steps;
  double omega;
};

// Where a rising phase is a whole number of steps, at least `first`, for ω² in (low, high).
std::vector<Level> levels(const std::function<double(double)>& phase, double step, double first,
                          double low, double high) {
  const double from = std::max(first, std::floor(phase(low) / step) + 1);
  const double to = std::floor((phase(high) - phase_margin) / step);
  if (!(to - from < max_modes)) {
    throw InputError(fmt::format(
        "there are over {} modes; use lighter vacua or a smaller separation", max_modes));
  }
  std::vector<Level> found;
  for (long n = std::lround(from); n <= std::lround(to); ++n) {
    const double square = root_between([&](double s) { return phase(s) - n * step; }, low, high);
    found.push_back({n, std::sqrt(std::max(0.0, square))});
  }
  return found;
}

}  // namespace

// The waves from the two vacua join smoothly where their phases add up to a multiple of π. The
// first multiple is the zero mode. The search starts below zero, since the next may be close to it.
std::vector<double> localized_modes(const StaticKink& kink) {
  if (kink.low().mass == 0 || kink.high().mass == 0) {
    return {};
  }
  const KinkWell well = kink_well(kink);
  const auto phase = [&](double s) { return end_phase(well.low, s) + end_phase(well.high, s); };
  const double threshold = std::min(well.low.outside, well.high.outside);
  const double below_zero = -std::min(threshold, well.low.scale * well.low.scale);
  std::vector<double> modes;
  for (const Level& level : levels(phase, std::numbers::pi, 2, below_zero, threshold)) {
    modes.push_back(level.omega);
  }
  return modes;
}

// In the middle of the pair an even mode has η′ = 0 and an odd one η = 0.
std::vector<PairMode> delocalized_modes(const StaticKink& kink, Pair pair, double separation) {
  const double inner = kink.sector().inner(pair).mass;
  const double outer = kink.sector().outer(pair).mass;
  if (!(outer > inner) || !(separation >= 0)) {
    return {};
  }
  const HalfWell well = pair_well(kink, pair, separation);
  const auto phase = [&](double s) { return end_phase(well, s); };
  std::vector<PairMode> modes;
  for (const Level& level : levels(phase, std::numbers::pi / 2, 1, inner * inner, well.outside)) {
    modes.push_back({level.omega, level.steps % 2 == 1 ? Parity::even : Parity::odd});
  }
  return modes;
}

}  // namespace kinksweep
