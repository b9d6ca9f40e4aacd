#pragma once

#include <optional>
#include <stop_token>

#include "initial/initial_data.hpp"
#include "measure/collision_observer.hpp"
#include "measure/numerics.hpp"
#include "statics/model.hpp"

namespace kinksweep {

struct Collision {
  InitialData initial;
  double v0 = 0;
  Numerics numerics;
  /// It does not stop early before this time.
  double t_min = 0;
};

struct SolverOptions {
  InstructionSet instruction_set = best_instruction_set();
  std::stop_token cancel;
  /// One more observer, such as Snapshots.
  CollisionObserver* observer = nullptr;
};

/// What a solver needs to evolve the kinks on this lattice. It refers to the model. Throws
/// KeyError.
Problem problem_of(const Model& model, const InitialData& initial, double v0,
                   const Lattice& lattice);

/// Runs one collision on the calling thread. Returns nothing if it was cancelled.
std::optional<Measurements> collide(const Model& model, const Collision& collision,
                                    const SolverOptions& options = {});

/// With the lattice that the collision ends up on as if it had been given, for a caller that must
/// know it beforehand. On the `precise` preset this runs the collision.
Numerics fixed_numerics(const Model& model, const Collision& collision,
                        const SolverOptions& options = {});

}  // namespace kinksweep
