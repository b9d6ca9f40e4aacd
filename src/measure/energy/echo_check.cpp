#include "measure/energy/echo_check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/vacua.hpp"

namespace kinksweep {
namespace {

/// In core lengths. The moving tail of a kink any nearer to the layer would be mistaken for a wave.
constexpr double kink_clearance = 40;

}  // namespace

EchoCheck::EchoCheck(const Problem& problem, const Numerics& numerics)
    : length_(core_length(problem.potential, problem.sector)),
      layer_(problem.boundaries.right.layer_start()),
      clearance_(std::clamp((layer_ - problem.start.reach) / 2, 0.0, kink_clearance * length_)),
      t_max_(numerics.lattice.t_max),
      weight_((problem.start.is_even ? 2 : 1) / problem.start.energy),
      tolerance_(numerics.energy_tolerance) {
  if (problem.start.left.mass == 0 && !problem.start.is_even) {
    edges_.push_back({-1, problem.start.left});
  }
  if (problem.start.right.mass == 0) {
    edges_.push_back({1, problem.start.right});
  }
}

bool EchoCheck::has_kink_near(const Edge& edge, const Field& field) const {
  const double x = edge.side * (layer_ - clearance_);
  const double value = field.profile(x, x, 0).field.front();
  return value <= edge.vacuum.barrier_below || value >= edge.vacuum.barrier_above;
}

// A massless wave that moves inwards carries the power (φ_t ± φ_x)² / 4.
void EchoCheck::see_field(const Field& field) {
  if (field.time() + layer_ > t_max_) {
    return;
  }
  std::erase_if(edges_, [&](const Edge& edge) { return has_kink_near(edge, field); });
  for (Edge& edge : edges_) {
    const Profile site = field.profile(edge.side * layer_, edge.side * layer_, 0);
    const double inward = site.rate.front() + edge.side * site.gradient.front();
    edge.standing = field.time() == 0 ? inward : edge.standing;
    returned_ += weight_ * std::pow(inward - edge.standing, 2) / 4 * (field.time() - last_time_);
  }
  last_time_ = field.time();
  if (returned_ > tolerance_) {
    throw CollisionFailure(fmt::format(
        "massless waves come back from the edge: over {:.3g} of the energy by t = {:.6g}; set "
        "lattice.half_width to {:.3g} or more",
        tolerance_, field.time(), 2 * t_max_ / 3 + 30 * length_));
  }
}

}  // namespace kinksweep
