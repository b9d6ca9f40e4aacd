#include "solver/second_order/linear_propagator.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "solver/simd/instruction_set.hpp"

namespace kinksweep {
namespace {

struct Wave {
  double height;
  double wavenumber;
  double phase;
};

/// Over the middle cell and a block: the largest |u|, and the two bounds on it.
struct Peaks {
  double reached = 0;
  double by_extremes = 0;
  double by_forecast = 0;
};

Peaks peaks_of(const std::vector<Wave>& waves, double mass_squared, const Spacings& spacings,
               int steps) {
  constexpr int cells = 11;
  constexpr int sites = cells * cell_sites;
  std::vector<double> now(sites);
  std::vector<double> before(sites);
  for (const auto& [height, wavenumber, phase] : waves) {
    const double frequency = std::sqrt(wavenumber * wavenumber + mass_squared);
    for (int site = 0; site < sites; ++site) {
      now[site] += height * std::cos(wavenumber * site * spacings.dx + phase);
      before[site] +=
          height * std::cos(wavenumber * site * spacings.dx + phase + frequency * spacings.dt);
    }
  }
  const int middle = cells / 2 * cell_sites;
  const FlatLevels three_cells{&now[middle - cell_sites], &before[middle - cell_sites],
                               3 * cell_sites};
  const Stencils& stencils = stencils_for(best_instruction_set());
  std::array<Extremes, 3> extremes{};
  stencils.survey(three_cells.now, three_cells.before, 3, extremes.data());
  Extremes nearby = extremes[0];
  for (const Extremes& cell : extremes) {
    nearby = {std::min(nearby.low, cell.low), std::max(nearby.high, cell.high),
              std::max(nearby.motion, cell.motion), std::max(nearby.bend, cell.bend)};
  }
  const LinearPropagator propagator(mass_squared, spacings, steps);
  std::vector<double> room(sites);
  std::array<double, 3> forecasts{};
  stencils.forecast_peaks(propagator.forecaster(), three_cells, 0, room.data(), forecasts.data());
  Peaks peaks{0, propagator.bound(nearby),
              std::ranges::max(forecasts) + propagator.forecast_error(nearby)};

  for (int step = 0; step < steps; ++step) {
    for (int site = 1; site < sites - 1; ++site) {
      before[site] = (2 - spacings.dt * spacings.dt * mass_squared) * now[site] - before[site] +
                     spacings.coupling * (now[site - 1] - 2 * now[site] + now[site + 1]);
    }
    now.swap(before);
    for (int site = middle; site < middle + cell_sites; ++site) {
      peaks.reached = std::max(peaks.reached, std::abs(now[site]));
    }
  }
  return peaks;
}

// Waves of every length, down to those that a group's mean hides.
TEST(LinearPropagator, BoundsEveryStepOfRandomWaves) {
  std::mt19937 engine(1);
  const auto between = [&](double low, double high) {
    return std::uniform_real_distribution(low, high)(engine);
  };
  for (int trial = 0; trial < 300; ++trial) {
    const double dx = between(0.005, 0.1);
    const double courant = between(0.1, 0.95);
    std::vector<Wave> waves(1 + trial % 4);
    for (Wave& wave : waves) {
      const double sign = between(-1, 1) < 0 ? -1 : 1;
      wave = {between(0, 1), sign * std::exp(between(-6, 1)) / dx, between(0, 7)};
    }
    const Peaks peaks = peaks_of(waves, between(0.5, 12), {dx, courant * dx, courant * courant},
                                 20 + trial % 5 * 20);
    EXPECT_LE(peaks.reached, peaks.by_extremes) << trial;
    EXPECT_LE(peaks.reached, peaks.by_forecast) << trial;
  }
}

TEST(LinearPropagator, ForecastsATypicalWaveClosely) {
  const Peaks peaks = peaks_of({{1, 3, 0}}, 9, {0.01, 0.008, 0.64}, 100);
  std::cout << peaks.by_extremes << ' ' << peaks.by_forecast << '\n';
  EXPECT_GT(peaks.by_extremes, 2.4);
  EXPECT_LT(peaks.by_forecast, 1.5);
}

}  // namespace
}  // namespace kinksweep
