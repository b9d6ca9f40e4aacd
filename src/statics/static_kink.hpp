#pragma once

#include <array>
#include <memory>

#include "model/kink_profile.hpp"
#include "model/potential.hpp"
#include "model/sector.hpp"

namespace kinksweep {

class Model;

/// The kink of one sector at rest, rising from the low vacuum to the high one. Its model builds and
/// owns it.
class StaticKink : public std::enable_shared_from_this<StaticKink> {
 public:
  /// Without a profile it integrates φ′ = √(2V). Throws KeyError.
  StaticKink(const Model& model, const Sector& sector, std::shared_ptr<const KinkProfile> profile);

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] const Potential& potential() const { return potential_; }
  [[nodiscard]] const Sector& sector() const { return sector_; }
  [[nodiscard]] const Vacuum& low() const { return sector_.low; }
  [[nodiscard]] const Vacuum& high() const { return sector_.high; }

  /// φ and φ′
  [[nodiscard]] double field(double x) const { return profile_->kink(x); }
  [[nodiscard]] double gradient(double x) const { return profile_->kink_slope(x); }
  [[nodiscard]] double mass() const { return profile_->kink_mass(); }
  /// As core_length gives it for the sector.
  [[nodiscard]] double length() const { return length_; }
  /// How far from its centre it reaches towards the high vacuum (side +1) or the low one (−1).
  [[nodiscard]] double extent(int side) const { return extents_[side > 0 ? 1 : 0]; }

  // KinkProfile explains these.
  [[nodiscard]] double center() const { return profile_->kink_center(); }
  [[nodiscard]] std::optional<SquareWell> square_well() const { return profile_->square_well(); }
  [[nodiscard]] double separation_inset(Pair pair) const {
    return profile_->separation_inset(pair);
  }

 private:
  [[nodiscard]] double find_extent(int side) const;

  const Model& model_;
  const Potential& potential_;
  Sector sector_;
  std::shared_ptr<const KinkProfile> profile_;
  double length_;
  std::array<double, 2> extents_;
};

}  // namespace kinksweep
