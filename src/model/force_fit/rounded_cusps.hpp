#pragma once

#include <vector>

#include "model/potential.hpp"
#include "model/sector.hpp"

namespace kinksweep {

/// A potential as a lattice of spacing dx holds it. Where V′ jumps, each site that a kink passes
/// would get a kick, and the kink would radiate its motion away. So the jump is spread over the
/// fields of three sites to each side. The kernel has no second moment, which leaves an error of
/// order dx³.
class RoundedCusps final : public Potential {
 public:
  /// The sector's kink sets how far that is. The potential must outlive this one.
  RoundedCusps(const Potential& potential, const Sector& sector, double dx);

  [[nodiscard]] bool has_cusps() const { return !cusps_.empty(); }

  [[nodiscard]] double value(double field) const override;
  [[nodiscard]] double slope(double field) const override;
  [[nodiscard]] double curvature(double field) const override { return exact_.curvature(field); }
  [[nodiscard]] bool is_smooth() const override { return exact_.is_smooth(); }
  [[nodiscard]] std::vector<double> corners(double from, double to) const override;

 private:
  struct Cusp {
    double field;
    /// Of V′.
    double jump;
    double radius;
  };

  const Potential& exact_;
  std::vector<Cusp> cusps_;
};

}  // namespace kinksweep
