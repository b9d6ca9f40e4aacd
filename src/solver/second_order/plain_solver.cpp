#include "solver/second_order/plain_solver.hpp"

#include <algorithm>
#include <cmath>

#include "solver/simd/denormals.hpp"

namespace kinksweep {
namespace {

bool is_odd_cubic(const PolynomialForce& force) {
  const std::vector<double>& terms = force.coefficients;
  return force.center == 0 && terms.size() == 4 && terms[0] == 0 && terms[2] == 0;
}

}  // namespace

PlainSolver::PlainSolver(const Problem& problem)
    : potential_(problem.potential),
      widest_force_(problem.forces.back()),
      lattice_(problem.lattice) {
  const std::int64_t half = half_cells(lattice_);
  for (std::int64_t site = -half - 1; site <= half + 1; ++site) {
    const double x = site * lattice_.dx;
    before_.push_back(problem.start.at(x, -lattice_.dt));
    now_.push_back(problem.start.at(x, 0));
    retention_.push_back(1 / (1 + problem.damping(std::abs(x)) * lattice_.dt / 2));
  }
  const auto undamped = std::ranges::find(retention_, 1.0);
  layer_sites_ = std::min<std::size_t>(undamped - retention_.begin(), half);
}

template <class Slope>
void PlainSolver::step(Slope slope) {
  const std::size_t sites = now_.size() - 2;
  const double dt2 = lattice_.dt * lattice_.dt;
  const double coupling = dt2 / (lattice_.dx * lattice_.dx);
  now_.front() = now_[2];
  now_.back() = now_[sites - 1];
  const auto update = [&](std::size_t first, std::size_t end, auto retention) {
    for (std::size_t i = first; i < end; ++i) {
      const double kick =
          coupling * (now_[i - 1] - 2 * now_[i] + now_[i + 1]) - dt2 * slope(now_[i]);
      before_[i] += retention(i) * (2 * (now_[i] - before_[i]) + kick);
    }
  };
  // Only the layers read a third array, so that the box fits the cache as well as it can.
  const auto damped = [&](std::size_t i) { return retention_[i]; };
  update(1, 1 + layer_sites_, damped);
  update(1 + layer_sites_, 1 + sites - layer_sites_, [](std::size_t) { return 1.0; });
  update(1 + sites - layer_sites_, 1 + sites, damped);
  before_.swap(now_);
}

void PlainSolver::advance(std::int64_t steps) {
  [[maybe_unused]] const FlushDenormals flush;
  const auto* wells = std::get_if<TripleWellForce>(&widest_force_);
  const auto* cubic = std::get_if<PolynomialForce>(&widest_force_);
  // The benchmarks' forces are written out, since a virtual call would keep the loop from
  // vectorizing and make an unfair baseline.
  for (std::int64_t count = 0; count < steps; ++count) {
    if (wells != nullptr) {
      step([a2 = wells->a2, c2 = wells->c2, lambda = wells->lambda](double field) {
        const double size = std::abs(field);
        return std::copysign(1.0, field) *
               std::max(std::min(a2 * size, 1 - size), c2 * (size - lambda));
      });
    } else if (cubic != nullptr && is_odd_cubic(*cubic)) {
      step([c1 = cubic->coefficients[1], c3 = cubic->coefficients[3]](double field) {
        return field * (c1 + c3 * field * field);
      });
    } else {
      step([this](double field) { return potential_.slope(field); });
    }
  }
}

double PlainSolver::field(std::int64_t site) const { return now_[1 + half_cells(lattice_) + site]; }

}  // namespace kinksweep
