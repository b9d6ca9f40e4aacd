#pragma once

#include <functional>
#include <memory>

#include "initial/initial_data.hpp"
#include "statics/model.hpp"

namespace kinksweep {

/// What the analysis may assume of a scan, from its model and its initial data.
struct ScanSetup {
  /// The name of the axis along which it runs.
  std::string axis = speed_axis;
  /// Whether two kinks meet at the centre, so that its field shows their bounces.
  bool has_bounces = true;
  bool wobbles = false;
  /// Whether a vacuum is massless.
  bool has_long_tails = false;
  /// With bounces: the kink that collides, and the order of the two.
  std::shared_ptr<const StaticKink> kink;
  Pair pair = Pair::antikink_kink;
  /// Roughly how far apart in T the windows lie: the period of the lowest mode that can store
  /// energy. It sets the scale of the search, and neither numbers a window nor enters a value.
  double period = 0;
  /// How fast each of the two comes in, for a value of the axis.
  std::function<double(double)> speed = std::identity();
  /// Whether that rises along the axis, as T and v_c take for granted.
  bool speeds_up = true;

  /// Whether T alone decides an escape. A wobble brings a phase of its own to each point.
  [[nodiscard]] bool resonates() const { return has_bounces && speeds_up && !wobbles; }
  /// Whether, besides, kinks that have parted fly freely, so that v_out² is linear in v0².
  [[nodiscard]] bool is_plain_pair() const { return resonates() && !has_long_tails; }
};

/// For a scan that has a point at `axis_value`.
ScanSetup scan_setup(const std::shared_ptr<const Model>& model, const InitialData& initial,
                     double axis_value);

}  // namespace kinksweep
