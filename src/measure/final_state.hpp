#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "support/fields.hpp"

namespace kinksweep {

/// An escape if any kink leaves, and a bion if none does.
enum class Outcome { undecided, escape, bion };

constexpr std::array<std::string_view, 3> names_of(Outcome /*outcome*/) {
  return {"undecided", "escape", "bion"};
}

enum class FinalState {
  undecided,
  /// As many kinks leave as came in.
  pair,
  /// Another number of them.
  kinks,
  /// No kinks, and some oscillon leaves.
  oscillons,
  /// An oscillon stays, and nothing but radiation leaves.
  bion,
  radiation
};

constexpr std::array<std::string_view, 6> names_of(FinalState /*state*/) {
  return {"undecided", "pair", "kinks", "oscillons", "bion", "radiation"};
}

/// The field rises across a kink, and falls across an antikink.
enum class ObjectKind { kink, antikink, oscillon };

constexpr std::array<std::string_view, 3> names_of(ObjectKind /*kind*/) {
  return {"kink", "antikink", "oscillon"};
}

/// A lump of energy that holds together, at t_end. One that has left the box flies on unchanged.
struct Object {
  ObjectKind kind = ObjectKind::kink;
  double position = 0;
  double velocity = 0;
  double energy = 0;

  bool operator==(const Object&) const = default;
};

void each_field(Either<Object> auto& object, auto&& visit) {
  visit("kind", object.kind);
  visit("position", object.position);
  visit("velocity", object.velocity);
  visit("energy", object.energy);
}

/// One localized mode of one outgoing kink.
struct ModeEnergy {
  /// The kink's place among the objects, from 0 at the left.
  int object = 0;
  /// From 1 for the lowest, without the zero mode.
  int mode = 0;
  double omega = 0;
  /// ½ ω² A² in the kink's rest frame. Empty where linear theory cannot tell.
  std::optional<double> energy;

  bool operator==(const ModeEnergy&) const = default;
};

void each_field(Either<ModeEnergy> auto& mode, auto&& visit) {
  visit("object", mode.object);
  visit("mode", mode.mode);
  visit("omega", mode.omega);
  visit("energy", mode.energy);
}

}  // namespace kinksweep
