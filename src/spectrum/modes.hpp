#pragma once

#include <string_view>
#include <vector>

#include "statics/static_kink.hpp"

namespace kinksweep {

enum class Parity { even, odd };

constexpr std::string_view name_of(Parity parity) {
  return parity == Parity::even ? "even" : "odd";
}

struct PairMode {
  double omega;
  Parity parity;
};

/// The frequencies of a kink's localized modes, ascending, without the zero mode.
std::vector<double> localized_modes(const StaticKink& kink);

/// The modes of a pair at separation D that lie above the inner vacuum's mass and below the outer
/// one's, ascending. There are none unless the outer vacuum is the heavier and D ≥ 0.
std::vector<PairMode> delocalized_modes(const StaticKink& kink, Pair pair, double separation);

}  // namespace kinksweep
