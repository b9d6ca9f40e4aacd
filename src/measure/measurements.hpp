#pragma once

#include <optional>
#include <string>
#include <vector>

#include "measure/final_state.hpp"
#include "solver/lattice.hpp"
#include "support/fields.hpp"

namespace kinksweep {

/// What one collision showed. A new number is an optional member here and a line in each_field; an
/// archive that lacks its column leaves it empty.
struct Measurements {
  static constexpr std::size_t stored_bounce_times = 8;
  static constexpr std::size_t stored_error_bytes = 160;

  /// Empty if the collision failed.
  std::optional<Outcome> outcome;
  int bounces = 0;
  /// The first three bounce times, and all of them: a bion has hundreds.
  std::optional<double> t1, t2, t3;
  std::vector<double> bounce_times;
  /// For an escape alone: the velocity of the rightmost kink.
  std::optional<double> v_out;
  /// The vacuum left at the centre: the one between the escaping kinks, or a bion's outer one.
  std::optional<double> final_sector;
  /// The largest separation D between the first two bounces.
  std::optional<double> max_separation;
  /// When the run ended: t_max, unless it stopped early or failed.
  std::optional<double> t_end;
  /// How far the lattice strayed from the initial energy, as a share of it; see EnergyBudget.
  std::optional<double> energy_error;
  /// Empty unless the collision failed: "reason: detail". Failures of one kind share the reason.
  std::string error;

  std::optional<FinalState> final_state;
  /// How many leave, on both sides. Empty while the final state is undecided.
  std::optional<int> kinks_out, oscillons_out;
  /// Shares of the initial energy at t_end. Empty until the objects have parted.
  std::optional<double> energy_radiated, energy_internal, energy_kinetic;
  /// Over all x and t.
  std::optional<double> max_energy_density;
  /// When the first object neared the damping. Its velocity and energy are those of that time.
  std::optional<double> t_frozen;

  /// From left to right.
  std::optional<std::vector<Object>> objects;
  std::optional<std::vector<ModeEnergy>> modes;

  /// What it ran on, which the `precise` preset chooses. An archive has it in the point's plan.
  std::optional<Lattice> lattice;

  /// φ(0, t) at each sample time. Shorter than sample_count after an early stop or a failure.
  std::vector<float> center;

  /// Whether a longer run might tell more.
  [[nodiscard]] bool is_undecided() const {
    return outcome == Outcome::undecided || final_state == FinalState::undecided;
  }
};

void each_field(Either<Measurements> auto& measured, auto&& visit) {
  visit("outcome", measured.outcome);
  visit("bounces", measured.bounces);
  visit("t1", measured.t1);
  visit("t2", measured.t2);
  visit("t3", measured.t3);
  visit("bounce_times", Padded{measured.bounce_times, Measurements::stored_bounce_times});
  visit("v_out", measured.v_out);
  visit("final_sector", measured.final_sector);
  visit("max_separation", measured.max_separation);
  visit("t_end", measured.t_end);
  visit("energy_error", measured.energy_error);
  visit("error", Padded{measured.error, Measurements::stored_error_bytes});
  visit("final_state", measured.final_state);
  visit("kinks_out", measured.kinks_out);
  visit("oscillons_out", measured.oscillons_out);
  visit("energy_radiated", measured.energy_radiated);
  visit("energy_internal", measured.energy_internal);
  visit("energy_kinetic", measured.energy_kinetic);
  visit("max_energy_density", measured.max_energy_density);
  visit("t_frozen", measured.t_frozen);
}

/// Calls visit(name, member) for each measured table or series: a member of the type
/// std::optional<std::vector<Row>>, whose Row has an each_field of numbers and named enums. It
/// becomes a table of the archive and of `export`, and a list in `collide --json`.
void each_table(Either<Measurements> auto& measured, auto&& visit) {
  visit("objects", measured.objects);
  visit("modes", measured.modes);
}

}  // namespace kinksweep
