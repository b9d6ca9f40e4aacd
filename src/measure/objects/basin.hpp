#pragma once

#include <optional>
#include <vector>

#include "model/model.hpp"
#include "support/missing.hpp"

namespace kinksweep {

/// A vacuum, the ways out of it, and the oscillons that it can hold.
class Basin {
 public:
  /// `vacuum` is one of the model's two.
  Basin(const Model& model, const Vacuum& vacuum);

  /// What lies past one of the two barriers.
  struct Exit {
    /// The kink to the next vacuum, if there is one.
    const Model* sector = nullptr;
    /// The field at which V turns negative or runs out instead, so that this vacuum could decay.
    std::optional<double> brink;
  };

  [[nodiscard]] const Vacuum& vacuum() const { return vacuum_; }
  [[nodiscard]] const Exit& below() const { return below_; }
  [[nodiscard]] const Exit& above() const { return above_; }
  /// V at the lower of the two barriers.
  [[nodiscard]] double depth() const { return depth_; }
  /// 1/m, or a kink's half width if that is less, as it is for a massless vacuum.
  [[nodiscard]] double length() const { return length_; }
  /// The least energy that can make a kink and an antikink here, or a bubble of a lower vacuum.
  [[nodiscard]] double pair_energy() const { return pair_energy_; }

  /// The peak energy density of the weakest oscillon that can be told from radiation.
  [[nodiscard]] double least_density() const;
  /// κ in the envelope sech κx of an oscillon that has this peak energy density at rest.
  [[nodiscard]] std::optional<double> oscillon_decay_rate(double density) const;

 private:
  Exit explore(const Model& model, double barrier);

  Vacuum vacuum_;
  double depth_ = infinity;
  double length_ = infinity;
  double pair_energy_ = infinity;
  Exit below_, above_;
  /// At densities that fall from depth() in equal ratios.
  std::vector<double> decay_rates_;
};

}  // namespace kinksweep
