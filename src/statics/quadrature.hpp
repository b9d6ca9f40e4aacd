#pragma once

#include <vector>

#include "model/kink_profile.hpp"
#include "model/potential.hpp"
#include "model/sector.hpp"

namespace kinksweep {

/// The solution of φ′ = √(2V) between two vacua, good to about 1e-12 of its height.
///
/// It is held as s(x), where φ = low + (high − low) / (1 + e⁻ˢ). That turns both exponential tails
/// into straight lines, so a few hundred nodes cover every x. A power-law tail becomes a
/// logarithm, and a kink that has one is good to about 1e-9, or 1e-7 if the formula cancels there.
class IntegratedKink final : public KinkProfile {
 public:
  /// x = 0 is the top of the barrier, or halfway between its first top and its last.
  IntegratedKink(const Potential& potential, const Sector& sector);

  [[nodiscard]] double kink(double x) const override;
  [[nodiscard]] double kink_slope(double x) const override;
  [[nodiscard]] double kink_mass() const override { return mass_; }

  struct Node {
    double x;
    /// s, ds/dx and d²s/dx².
    Jet s;
  };

 private:
  [[nodiscard]] Jet logit(double x) const;

  Vacuum low_, high_;
  std::vector<Node> nodes_;
  double mass_ = 0;
};

}  // namespace kinksweep
