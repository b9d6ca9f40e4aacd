#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "spectrum/modes.hpp"

namespace kinksweep {

// A model's curves, sampled for a table or a figure.

struct PotentialPortrait {
  std::vector<double> field;
  std::vector<double> value;
};

struct SampledMode {
  /// "zero", "localized", "half-localized" or "delocalized".
  std::string_view kind;
  double omega;
  /// Set for a pair's modes.
  std::optional<Parity> parity;
  std::vector<double> profile;
};

/// A soliton that goes from one vacuum on the left to another on the right.
struct SectorPortrait {
  double from;
  double to;
  std::vector<double> field;
};

/// A static field, its well U = V″(φ(x)) and the modes in it.
struct WellPortrait {
  std::vector<double> x;
  std::vector<double> field;
  std::vector<double> well;
  std::vector<SampledMode> modes;
};

/// Over the vacua of every sector and somewhat beyond, wherever V is finite.
PotentialPortrait potential_portrait(const StaticKink& kink);

/// The kink, the antikink φ(−x), and their images under φ → −φ if these are further solutions.
std::vector<SectorPortrait> sector_portraits(const StaticKink& kink, const std::vector<double>& x);

/// Without `x`, it chooses an even grid that shows every mode. Without `half_localized`
/// frequencies, it takes the middle of their band in ω², if there is one. Throws KeyError.
WellPortrait kink_portrait(const StaticKink& kink, std::vector<double> x = {},
                           std::vector<double> half_localized = {});

/// Throws InputError if that would be too many numbers.
WellPortrait pair_portrait(const StaticKink& kink, Pair pair, double separation,
                           std::vector<double> x = {});

}  // namespace kinksweep
