#pragma once

#include <functional>
#include <optional>
#include <span>
#include <stop_token>
#include <string>
#include <vector>

#include "model/model.hpp"
#include "resonance/reading.hpp"
#include "solver/instruction_set.hpp"
#include "solver/lattice.hpp"
#include "support/missing.hpp"

namespace kinksweep {

/// How a collision is computed, as opposed to which one it is.
struct Numerics {
  Lattice lattice;
  double energy_tolerance = 1e-3;
  /// End the run once the outcome is certain.
  bool stop_early = false;

  bool operator==(const Numerics&) const = default;
};

struct Collision {
  Pair pair = Pair::antikink_kink;
  double v0 = 0;
  double x0 = 10;
  Numerics numerics;
};

struct CollisionResult {
  /// φ(0, t) at each sample time. Shorter than sample_count after an early stop or a failure.
  std::vector<float> center;
  Reading reading;
  /// The worst |energy in the box + energy absorbed − 2γM| / 2γM.
  double energy_error = missing;
  /// Empty unless the collision failed: "reason: detail", in under 160 bytes. Failures of one
  /// kind share the reason.
  std::string error;
};

/// The field on x = 0, dx, … half_width; it is even in x.
struct Snapshot {
  double t;
  std::span<const double> field;
  std::span<const double> energy_density;
};

struct SolverOptions {
  InstructionSet instruction_set = best_instruction_set();
  std::stop_token cancel;
  /// If set, called at t = 0 and then at the step nearest each multiple of snapshot_interval.
  std::function<void(const Snapshot&)> on_snapshot;
  double snapshot_interval = 1;
};

/// Runs one collision on the calling thread. Returns nothing if it was cancelled.
std::optional<CollisionResult> collide(const Model& model, const Collision& collision,
                                       const SolverOptions& options = {});

}  // namespace kinksweep
