#pragma once

#include <vector>

#include "model/model.hpp"

namespace kinksweep {

/// A model as a lattice of spacing dx holds it. Where V′ jumps, each site that a kink passes would
/// get a kick, and the kink would radiate its motion away. So the jump is spread over the fields of
/// three sites to each side. The kernel has no second moment, which leaves an error of order dx³.
class RoundedCusps final : public Model {
 public:
  /// The model must outlive this one.
  RoundedCusps(const Model& model, double dx);

  [[nodiscard]] bool has_cusps() const { return !cusps_.empty(); }

  [[nodiscard]] double potential(double field) const override;
  [[nodiscard]] double slope(double field) const override;
  [[nodiscard]] double curvature(double field) const override { return model_.curvature(field); }
  [[nodiscard]] std::vector<Force> forces() const override;
  [[nodiscard]] bool is_smooth() const override { return model_.is_smooth(); }
  [[nodiscard]] std::vector<double> corners(double from, double to) const override;

  [[nodiscard]] Vacuum low_vacuum() const override { return model_.low_vacuum(); }
  [[nodiscard]] Vacuum high_vacuum() const override { return model_.high_vacuum(); }
  [[nodiscard]] double kink(double x) const override { return model_.kink(x); }
  [[nodiscard]] double kink_slope(double x) const override { return model_.kink_slope(x); }
  [[nodiscard]] double kink_mass() const override { return model_.kink_mass(); }

 private:
  struct Cusp {
    double field;
    /// Of V′.
    double jump;
    double radius;
  };

  const Model& model_;
  std::vector<Cusp> cusps_;
};

}  // namespace kinksweep
