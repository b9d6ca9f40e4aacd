// Films a kink and its mirror image for the zoo's judge. It uses the solver, and nothing that reads
// a collision. Its arguments are named in main, and it writes doubles to its standard output.

#include <cmath>
#include <cstdio>
#include <string>
#include <vector>

#include "initial/superposition.hpp"
#include "solver/solver.hpp"

namespace kinksweep {
namespace {

enum class Record { center, close_up, field, energy, still };

/// A record is its kind, its time or spacing, its length and its values.
void write_record(Record kind, double t, const std::vector<double>& values) {
  std::vector<double> record{static_cast<double>(kind), t, static_cast<double>(values.size())};
  record.insert(record.end(), values.begin(), values.end());
  std::fwrite(record.data(), sizeof(double), record.size(), stdout);
}

/// φ at x = 0, spacing, 2 spacing, … up to `reach`.
std::vector<double> sampled(const Profile& profile, double spacing, double reach) {
  std::vector<double> values(std::lround(reach / spacing));
  for (std::size_t place = 0; place < values.size(); ++place) {
    values[place] = profile.field.at(std::lround(place * spacing / profile.spacing));
  }
  return values;
}

/// The energy of both sides in each cell of |x|. A site is shared between the nearest two cells.
std::vector<double> binned(const Profile& profile, double cell, double reach) {
  std::vector<double> energy(std::lround(reach / cell));
  for (std::size_t site = 0; site * profile.spacing < (energy.size() - 1) * cell; ++site) {
    const double place = site * profile.spacing / cell;
    const double both_sides = (site == 0 ? 1 : 2) * profile.spacing * profile.energy_density[site];
    const auto left = static_cast<std::size_t>(place);
    energy[left] += both_sides * (1 - (place - left));
    energy[left + 1] += both_sides * (place - left);
  }
  return energy;
}

void film(const Model& model, const InitialData& initial, double v0, Lattice lattice, double t_read,
          double unit) {
  const double reach = initial.x0 + lattice.t_max + 30 * unit;
  lattice.half_width = 1.5 * reach;
  const Sector& sector = model.kink().sector();
  const Problem problem{.potential = model.potential(),
                        .sector = sector,
                        .forces = model.forces().across({sector}, lattice.dx),
                        .lattice = lattice,
                        .boundaries = open_box(lattice, model.kink().length(), true),
                        .start = initial_field(model, initial, v0)};
  const auto solver = make_solver(problem, best_instruction_set());
  const std::int64_t read_step = std::llround(std::ceil(t_read / lattice.dt - 1e-6));
  const double close_reach = initial.x0 + 10 * unit;
  double next_frame = 0;
  for (std::int64_t step = 0; step < step_count(lattice);) {
    const std::int64_t steps = std::min<std::int64_t>(
        solver->block_steps(), step < read_step ? read_step - step : solver->block_steps());
    const std::span<const double> center = solver->advance(static_cast<int>(steps));
    step += steps;
    const double t = solver->time();
    if (step <= read_step) {
      write_record(Record::center, t, {center.begin(), center.end()});
      write_record(Record::close_up, t,
                   sampled(solver->profile(0, close_reach + unit, 0), unit / 8, close_reach));
    }
    if (step == read_step) {
      const Profile profile = solver->profile(0, t_read + close_reach + 20 * unit, 0);
      write_record(Record::still, profile.spacing, profile.field);
      write_record(Record::still, profile.spacing, profile.rate);
    }
    if (t >= next_frame || step == read_step) {
      // The intervals are uneven, so that they keep step with no oscillation.
      next_frame = t + unit * (1 + 3 * std::fmod(step * M_SQRT2, 1));
      const Profile profile = solver->profile(0, reach + unit, 0);
      write_record(Record::field, t, sampled(profile, unit / 2, reach));
      write_record(Record::energy, t, binned(profile, unit / 2, reach));
    }
  }
}

}  // namespace
}  // namespace kinksweep

int main(int count, char** words) try {
  using namespace kinksweep;
  const std::vector<std::string> given(words + 1, words + count);
  const auto number = [&](std::size_t place) { return std::stod(given.at(place)); };
  const auto model = make_model({"custom", {}, given.at(0), given.at(1), given.at(2)});
  const Pair pair = given.at(3) == "kink-antikink" ? Pair::kink_antikink : Pair::antikink_kink;
  const SchemeKind scheme =
      given.at(4) == "high-order" ? SchemeKind::high_order : SchemeKind::second_order;
  const double x0 = number(5);
  const double v0 = number(6);
  const Lattice lattice{.dx = number(7), .dt = number(8), .t_max = number(9), .scheme = scheme};
  const double t_read = number(10);
  const double unit = number(11);
  film(*model, {.pair = pair, .x0 = x0}, v0, lattice, t_read, unit);
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}
