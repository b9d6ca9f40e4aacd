#pragma once

#include <vector>

#include "model/model.hpp"

namespace kinksweep {

enum class Parity { even, odd };

struct PairMode {
  double omega;
  Parity parity;
};

/// The frequencies of a kink's localized modes, ascending, without the zero mode.
std::vector<double> localized_modes(const Model& model);

/// The modes of a pair at separation D that lie above the inner vacuum's mass and below the outer
/// one's, ascending. There are none unless the outer vacuum is the heavier.
std::vector<PairMode> delocalized_modes(const Model& model, Pair pair, double separation);

}  // namespace kinksweep
