#pragma once

#include <string_view>
#include <vector>

#include "support/missing.hpp"

namespace kinksweep {

enum class Outcome { undecided, escape, bion };

constexpr std::string_view name_of(Outcome outcome) {
  if (outcome == Outcome::undecided) {
    return "undecided";
  }
  return outcome == Outcome::escape ? "escape" : "bion";
}

/// What one collision showed.
struct Reading {
  Outcome outcome = Outcome::undecided;
  /// Every bounce; a bion has hundreds.
  std::vector<double> bounce_times;
  /// For an escape alone.
  double v_out = missing;
  /// The vacuum left at the centre: the one between the escaping kinks, or a bion's outer one.
  double final_sector = missing;
  /// The largest separation D between the first two bounces.
  double max_separation = missing;
  /// When the run ended: t_max, unless it stopped early or failed.
  double t_end = 0;
};

}  // namespace kinksweep
