#pragma once

#include <vector>

#include "statics/static_kink.hpp"

namespace kinksweep {

// Small oscillations η(x) e^(−iωt) about a static field obey −η″ + U η = ω² η with U = V″(φ(x)).

/// A stretch over which U is linear.
struct Slab {
  double width;
  /// U at the middle, and its slope in the direction of travel.
  double level;
  double gradient = 0;
};

/// U along a path that comes in from a vacuum. The piecewise model's square wells take one or two
/// slabs and are exact; a smooth well takes a few thousand.
struct HalfWell {
  /// U before the first slab: the vacuum's squared mass.
  double outside;
  std::vector<Slab> slabs;
  /// About one over the kink's width, so that η and η′ / scale are of one size.
  double scale;
};

/// A kink's well, as the paths from its two vacua to its centre.
struct KinkWell {
  HalfWell low;
  HalfWell high;
};

KinkWell kink_well(const StaticKink& kink);

/// A pair's well, from the outer vacuum to the middle of the pair.
HalfWell pair_well(const StaticKink& kink, Pair pair, double separation);

/// The sum of a kink and an antikink at rest, centred on x = 0.
double pair_field(const StaticKink& kink, Pair pair, double separation, double x);

/// U(x) of that pair. For the piecewise model it is two square wells with a gap of `separation`.
double pair_curvature(const StaticKink& kink, Pair pair, double separation, double x);

/// How far from its centre the kink comes within `fraction` of its height of the vacuum.
double tail_length(const StaticKink& kink, const Vacuum& vacuum, double fraction);

}  // namespace kinksweep
