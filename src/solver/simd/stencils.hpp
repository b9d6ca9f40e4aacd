#pragma once

// What the solver asks of the vector units. The code behind it is compiled once for each
// instruction set, and so takes plain data and calls no inline library function: the linker keeps
// one copy of such a function, and it might be the AVX-512 one.
//
// The stencils work on a *folded* strip of sites. With w lanes to a vector and n = w · rows sites,
// site (lane · rows + row) is stored at [row · w + lane]. A site's neighbours are then the same
// lane of the rows before and after, so every load is aligned.

namespace kinksweep {

/// A Force, as plain data, in terms of u = φ − (the force's centre).
struct ForceView {
  /// A linear force is m² u. An odd polynomial is centred on 0, holds everywhere, and has at most
  /// max_odd_degree.
  enum class Kind { linear, polynomial, odd_polynomial, triple_well, table };
  Kind kind;
  /// Of a polynomial, or of each piece of a table.
  int terms;
  int pieces;
  double center;
  double radius;
  /// For the triple well: a2, c2, lambda.
  const double* coefficients;
  const double* potentials;
};

inline constexpr int max_odd_degree = 7;

/// The second-order scheme's spacings.
struct Spacings {
  double dx;
  double dt;
  /// (dt / dx)²
  double coupling;
};

/// The last two time levels of a strip.
struct Strip {
  double* now;
  double* before;
  int sites;
};

/// The same, unfolded and only to be read.
struct FlatLevels {
  const double* now;
  const double* before;
  int sites;
};

/// The damping of a folded strip, with η = Γ dt / 2.
struct StripDamping {
  /// 1 / (1 + η)
  const double* retention;
  /// Gains the square of the undamped motion, (1 + η) (u⁺ − u⁻), at each step.
  double* squared_motion;
};

/// Takes down one site's value after each step.
struct Probe {
  /// Counted from the strip's start.
  int site;
  double* values;
};

struct Root {
  double re;
  double im;
};

/// A mode's two levels after a block, from its field u and its motion u − u⁻ before it.
struct ModeGain {
  double now_from_field;
  double now_from_motion;
  double before_from_field;
  double before_from_motion;
};

struct LeapTables {
  const Root* roots;
  const ModeGain* gains;
};

/// Extremes over a cell of sites.
struct Extremes {
  double low;
  double high;
  /// max |now − before|
  double motion;
  /// max |second difference of now|
  double bend;
};

/// A forecast works on the means over groups of this many sites, for this many times in a block.
inline constexpr int group_sites = 8;
inline constexpr int forecast_times = 8;

/// What the mean u and the mean motion of a group give to another at each of those times.
struct ForecastWeights {
  double field[forecast_times];
  double motion[forecast_times];
};

struct Forecaster {
  /// By the distance between the two groups, from 0 to `reach`.
  const ForecastWeights* weights;
  int reach;
};

/// The eighth-order central differences, by distance, in units of 1/dx and 1/dx².
inline constexpr int difference_reach = 4;
inline constexpr double first_difference[] = {0, 4.0 / 5, -1.0 / 5, 4.0 / 105, -1.0 / 280};
inline constexpr double second_difference[] = {-205.0 / 72, 8.0 / 5, -1.0 / 5, 8.0 / 315,
                                               -1.0 / 560};

/// One stage of a splitting: rate += kick · (φ_xx − V′), and then φ += drift · rate.
struct Stage {
  double kick;
  double kick_per_dx2;
  double drift;
};

/// Flat and aligned, with a multiple of max_lanes sites.
struct Phase {
  const double* field;
  double* rate;
  double* next_field;
  int sites;
};

struct PhaseDensity {
  const double* field;
  const double* rate;
  double* gradient;
  double* density;
  int sites;
};

struct Range {
  double low;
  double high;
};

inline constexpr int cell_sites = 128;
/// A strip's length is a multiple of this, so that every instruction set sees the same sites.
inline constexpr int max_lanes = 8;
/// A fused run's step count is a multiple of this.
inline constexpr int fused_step_unit = 20;
/// The length of a leap's transform: a power of 4.
inline constexpr int leap_rows = 1024;
/// The stencils may touch this many values before and after a folded strip.
inline constexpr int strip_padding = 32 * max_lanes;

struct Stencils {
  int lanes;

  /// Folds `sites` values, plus `shift`, with `overlap` more rows on either side of each lane.
  void (*fold)(const double* flat, double* folded, int sites, int overlap, double shift);
  void (*unfold)(const double* folded, double* flat, int sites, double shift);

  /// Any force, one step at a time, between mirrors at the strip's ends. Fills
  /// the probe. Returns the largest |u| reached (0 for a force
  /// that has no bounds). After an odd number of steps, `now` and `before` have changed places.
  double (*step)(const ForceView& force, const Spacings& spacings, Strip strip,
                 const StripDamping* damping, int steps, Probe probe);

  /// V′ = mass² u, several steps for each load and store. The outer `steps` sites end up wrong.
  void (*fuse)(double mass_squared, const Spacings& spacings, Strip strip, int steps);

  /// V′ = mass² u, all the steps at once, on leap_rows rows. Each lane is periodic.
  void (*leap)(const LeapTables& tables, Strip strip);

  /// For each cell, the largest |u + shift| of a group's mean, now or in the forecast. It reads the
  /// forecaster's reach beyond each end, and needs `room` for two values of each group that it
  /// reads.
  void (*forecast_peaks)(Forecaster forecaster, FlatLevels flat, double shift, double* room,
                         double* peaks);

  /// These read flat arrays, and one site beyond each end.
  void (*survey)(const double* now, const double* before, int cells, Extremes* extremes);
  void (*energy_density)(const ForceView& force, const Spacings& spacings, FlatLevels flat,
                         double shift, double* density);
  /// What that density lacks of the one that the scheme conserves for any V, to order dt⁴.
  void (*energy_shortfall)(const ForceView& force, const Spacings& spacings, FlatLevels flat,
                           double shift, double* density);

  /// Adds in the same order on every instruction set.
  double (*sum)(const double* values, int count);

  // The high-order scheme's, on flat arrays. They read difference_reach sites beyond each end.

  /// Returns the largest |u| that it met (0 for a force that has no bounds).
  double (*take_stage)(const ForceView& force, const Stage& stage, Phase phase);
  /// Multiplies the rate by the retention, and adds the energy density that it lost to `loss`.
  void (*damp)(const double* retention, double* rate, double* loss, int sites);
  /// The extremes of φ ± time · |rate|.
  Range (*coasting_range)(const double* field, const double* rate, int sites, double time);
  void (*phase_density)(const ForceView& force, double dx, PhaseDensity sites);
};

namespace portable {
extern const Stencils stencils;
}
namespace avx2 {
extern const Stencils stencils;
}
namespace avx512 {
extern const Stencils stencils;
}

}  // namespace kinksweep
