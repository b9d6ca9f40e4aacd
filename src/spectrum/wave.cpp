#include "spectrum/wave.hpp"

#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <cmath>
#include <numbers>
#include <utility>

namespace kinksweep {
namespace {

struct Crossing {
  /// The state at the far side, times (−1)^half_turns.
  WaveState state;
  double half_turns;
};

// (η, η′) is multiplied by exp [[d, h], [h q, −d]], with q = U − ω² and d = −h³ U′ / 12. This is
// the fourth-order Magnus step, and the exact sine or exponential where U is flat.
Crossing cross(const WaveState& in, const Slab& slab, double omega_squared) {
  const double h = slab.width;
  const double q = slab.level - omega_squared;
  const double d = -h * h * h * slab.gradient / 12;
  const double square = d * d + h * h * q;
  const double angle = std::sqrt(std::abs(square));
  const double half_turns = square < 0 ? std::floor(angle / std::numbers::pi) : 0;
  const double rest = std::max(0.0, angle - half_turns * std::numbers::pi);
  const double even = square < 0 ? std::cos(rest) : std::cosh(rest);
  const double odd = angle == 0 ? 1 : (square < 0 ? std::sin(rest) : std::sinh(rest)) / angle;
  return {{even * in.value + odd * (d * in.value + h * in.slope),
           even * in.slope + odd * (h * q * in.value - d * in.slope)},
          half_turns};
}

WaveState advance(const WaveState& in, const Slab& slab, double depth, double omega_squared) {
  const Slab part{depth, slab.level + slab.gradient * (depth - slab.width) / 2, slab.gradient};
  const Crossing out = cross(in, part, omega_squared);
  const double sign = std::fmod(out.half_turns, 2) == 0 ? 1 : -1;
  return {sign * out.state.value, sign * out.state.slope};
}

double decay_rate(const HalfWell& well, double omega_squared) {
  return std::sqrt(std::max(0.0, well.outside - omega_squared));
}

}  // namespace

double end_phase(const HalfWell& well, double omega_squared) {
  WaveState state{1, decay_rate(well, omega_squared)};
  double nodes = 0;
  for (const Slab& slab : well.slabs) {
    const Crossing out = cross(state, slab, omega_squared);
    const bool flipped = std::signbit(out.state.value);
    const double size = std::abs(out.state.value) + std::abs(out.state.slope) / well.scale;
    const double factor = (flipped ? -1 : 1) / size;
    state = {factor * out.state.value, factor * out.state.slope};
    nodes += out.half_turns + (flipped ? 1 : 0);
  }
  return nodes * std::numbers::pi + std::atan2(well.scale * state.value, state.slope);
}

Wave::Wave(HalfWell well, double omega_squared)
    : well_(std::move(well)),
      omega_squared_(omega_squared),
      decay_(decay_rate(well_, omega_squared)) {
  WaveState state{1, decay_};
  for (const Slab& slab : well_.slabs) {
    starts_.push_back(length_);
    states_.push_back(state);
    state = advance(state, slab, slab.width, omega_squared_);
    length_ += slab.width;
    // Along a light soliton's tail, a wave in a heavy vacuum can outgrow a double.
    if (constexpr double huge = 1e50; std::abs(state.value) > huge) {
      state = {state.value / huge, state.slope / huge};
      for (WaveState& earlier : states_) {
        earlier = {earlier.value / huge, earlier.slope / huge};
      }
    }
  }
}

WaveState Wave::at(double distance) const {
  const double place = length_ - distance;
  if (place < 0) {
    const double value = states_.front().value * std::exp(decay_ * place);
    return {value, decay_ * value};
  }
  const auto index = std::ranges::upper_bound(starts_, place) - starts_.begin() - 1;
  return advance(states_[index], well_.slabs[index], place - starts_[index], omega_squared_);
}

double Wave::weight() const {
  double sum = std::pow(states_.front().value, 2) / (2 * decay_);
  for (std::size_t i = 0; i < states_.size(); ++i) {
    const Slab& slab = well_.slabs[i];
    const auto square = [&](double depth) {
      return std::pow(advance(states_[i], slab, depth, omega_squared_).value, 2);
    };
    const double radians = slab.width * std::sqrt(std::abs(slab.level - omega_squared_));
    const int parts = 1 + static_cast<int>(radians);
    for (int part = 0; part < parts; ++part) {
      sum += boost::math::quadrature::gauss<double, 7>::integrate(square, slab.width * part / parts,
                                                                  slab.width * (part + 1) / parts);
    }
  }
  return sum;
}

}  // namespace kinksweep
