#pragma once

#include "model/model.hpp"
#include "solver/lattice.hpp"

namespace kinksweep {

/// The layers at the two ends of the box, which absorb what reaches them.
class Damping {
 public:
  Damping(const Model& model, const Lattice& lattice);

  /// They fill |x| > start.
  [[nodiscard]] double start() const { return start_; }
  /// Γ(x) in φ_tt + Γ φ_t − φ_xx + V′ = 0.
  [[nodiscard]] double rate(double x) const;

 private:
  SchemeKind scheme_;
  double width_;
  double start_;
};

}  // namespace kinksweep
