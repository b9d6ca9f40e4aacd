#include "solver/initial_data.hpp"

#include <cmath>

namespace kinksweep {

double lorentz_factor(double velocity) { return 1 / std::sqrt(1 - velocity * velocity); }

double approaching_pair(const Model& model, const Collision& collision, double x, double t) {
  const double position = collision.x0 - collision.v0 * t;
  const double rising = collision.pair == Pair::kink_antikink ? 1 : -1;
  const double scale = rising * lorentz_factor(collision.v0);
  return model.kink(scale * (position + x)) + model.kink(scale * (position - x)) -
         model.inner_vacuum(collision.pair).field;
}

double pair_energy(const Model& model, double v0) {
  return 2 * lorentz_factor(v0) * model.kink_mass();
}

}  // namespace kinksweep
