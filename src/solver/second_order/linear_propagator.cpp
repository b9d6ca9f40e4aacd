#include "solver/second_order/linear_propagator.hpp"

#include <algorithm>
#include <cmath>
#include <span>

namespace kinksweep {
namespace {

/// The weights of one site's u, and of its motion, in another's u.
struct Response {
  double field = 0;
  double motion = 0;
};

/// By the distance between the two sites, or between two groups of sites.
using Kernel = std::vector<Response>;

Response at(const Kernel& kernel, int offset) {
  return std::abs(offset) < std::ssize(kernel) ? kernel[std::abs(offset)] : Response{};
}

Response blend(Response from, Response to, double share) {
  return {from.field + share * (to.field - from.field),
          from.motion + share * (to.motion - from.motion)};
}

/// After 0, 1, … `steps` steps.
std::vector<Kernel> kernels_of(double mass_squared, const Spacings& spacings, int steps) {
  constexpr double negligible = 1e-30;
  const double mass_term = spacings.dt * spacings.dt * mass_squared;
  std::vector<Kernel> kernels{{{1, 0}}};
  for (int step = 0; step < steps; ++step) {
    const Kernel& last = kernels.back();
    const auto chebyshev = [&](int offset) {
      return at(last, offset).field + at(last, offset).motion;
    };
    Kernel next(last.size() + (std::abs(last.back().field) > negligible ? 1 : 0));
    for (int offset = 0; offset < std::ssize(next); ++offset) {
      const double here = chebyshev(offset);
      const double bend = chebyshev(offset - 1) - 2 * here + chebyshev(offset + 1);
      next[offset] = {at(last, offset).field + spacings.coupling * bend - mass_term * here, here};
    }
    kernels.push_back(std::move(next));
  }
  return kernels;
}

// A weighted sum is at most the sum of its absolute weights times the largest value. The field's
// weights are sharp, but balanced about `center`. So they are their total at that site, plus a
// small G times the second difference, and summing them twice gives G.
LinearPropagator::Gains gains_of(std::span<const Response> weights, int center) {
  double total = 0;
  LinearPropagator::Gains gains;
  for (const Response& weight : weights) {
    total += weight.field;
    gains.motion += std::abs(weight.motion);
  }
  gains.size = std::abs(total);
  double once = 0;
  double twice = 0;
  for (int site = 0; site < std::ssize(weights); ++site) {
    once += weights[site].field - (site == center ? total : 0);
    twice += once;
    gains.bend += std::abs(twice);
  }
  return gains;
}

/// From one group's means to another's mean, as far as it matters to a forecast.
Kernel between_groups(const Kernel& kernel, double dt) {
  constexpr double negligible = 1e-4;
  Kernel coarse(kernel.size() / group_sites + 2);
  for (int group = 0; group < std::ssize(coarse); ++group) {
    for (int shift = 1 - group_sites; shift < group_sites; ++shift) {
      const Response response = at(kernel, group * group_sites + shift);
      const double share = 1 - std::abs(shift) / double{group_sites};
      coarse[group].field += share * response.field;
      coarse[group].motion += share * response.motion;
    }
  }
  while (coarse.size() > 1 &&
         std::abs(coarse.back().field) + dt * std::abs(coarse.back().motion) < negligible) {
    coarse.pop_back();
  }
  return coarse;
}

// Any site at any step is the interpolation between the four forecasts around it, which is no
// larger than they are, plus a sum with small weights. This gives the worst gains of that sum over
// the sites of a group, whose two halves mirror each other.
LinearPropagator::Gains interpolation_error(const Kernel& exact, const Kernel& early,
                                            const Kernel& late, double time_share) {
  const int groups =
      1 + static_cast<int>(std::max({exact.size() / group_sites + 1, early.size(), late.size()}));
  const auto forecast = [&](int group) {
    return blend(at(early, group), at(late, group), time_share);
  };
  std::vector<Response> weights((2 * groups + 1) * std::size_t{group_sites});
  LinearPropagator::Gains worst;
  for (int site = group_sites / 2; site < group_sites; ++site) {
    const double place_share = (site + 0.5) / group_sites - 0.5;
    auto weight = weights.begin();
    for (int group = -groups; group <= groups; ++group) {
      const Response mean = blend(forecast(group), forecast(group - 1), place_share);
      for (int source = group * group_sites; source < (group + 1) * group_sites; ++source) {
        const Response response = at(exact, source - site);
        *weight++ = {response.field - mean.field / group_sites,
                     response.motion - mean.motion / group_sites};
      }
    }
    worst.raise_to(gains_of(weights, groups * group_sites + site));
  }
  return worst;
}

}  // namespace

void LinearPropagator::Gains::raise_to(const Gains& other) {
  *this = {std::max(size, other.size), std::max(motion, other.motion), std::max(bend, other.bend)};
}

double LinearPropagator::Gains::applied_to(const Extremes& nearby) const {
  return size * std::max(-nearby.low, nearby.high) + motion * nearby.motion + bend * nearby.bend;
}

int LinearPropagator::reach(const Spacings& spacings, int steps) {
  const Kernel kernel = kernels_of(0, spacings, steps).back();
  int reach = static_cast<int>(kernel.size()) - 1;
  while (reach > 1 && std::abs(kernel[reach].field + kernel[reach].motion) < 1e-17) {
    --reach;
  }
  return reach;
}

LinearPropagator::LinearPropagator(double mass_squared, const Spacings& spacings, int steps) {
  const std::vector<Kernel> kernels = kernels_of(mass_squared, spacings, steps);
  Kernel early{{1, 0}};
  for (int time = 0; time < forecast_times; ++time) {
    const int first = time * steps / forecast_times;
    const int last = (time + 1) * steps / forecast_times;
    const Kernel late = last > 0 ? between_groups(kernels[last], spacings.dt) : early;
    for (int step = first; step <= last; ++step) {
      const Kernel& kernel = kernels[step];
      std::vector<Response> both_sides(kernel.rbegin(), kernel.rend() - 1);
      both_sides.insert(both_sides.end(), kernel.begin(), kernel.end());
      gains_[time].raise_to(gains_of(both_sides, static_cast<int>(kernel.size()) - 1));
      const double share = 1.0 * (step - first) / std::max(1, last - first);
      forecast_error_.raise_to(interpolation_error(kernel, early, late, share));
    }
    weights_.resize(std::max(weights_.size(), late.size()));
    for (std::size_t group = 0; group < late.size(); ++group) {
      // The stencil adds the groups on both sides, and so counts the middle one twice.
      const double share = group == 0 ? 0.5 : 1;
      weights_[group].field[time] = share * late[group].field;
      weights_[group].motion[time] = share * late[group].motion;
    }
    early = late;
  }
}

double LinearPropagator::bound(const Extremes& nearby) const {
  double largest = 0;
  for (const Gains& gains : gains_) {
    largest = std::max(largest, gains.applied_to(nearby));
  }
  return largest;
}

}  // namespace kinksweep
