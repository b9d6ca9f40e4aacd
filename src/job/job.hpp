#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "collision/collision.hpp"
#include "model/catalog.hpp"
#include "resonance/refinement.hpp"

namespace kinksweep {

/// What the points of a scan share. With v0, it is a point's identity.
struct Scan {
  ModelSpec model;
  InitialData initial;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 of the comparison for one.
  auto operator<=>(const Scan&) const = default;
};

struct PlannedScan {
  Scan scan;
  /// Ascending and distinct. An axis gives the same double for the same decimal value, however
  /// it is spelt, so that an edited job finds its old points.
  std::vector<double> velocities;
  Refinement refinement;
  /// The backdrop's velocities, each with the time until which it must run.
  std::map<double, double> backdrop;
};

/// A job file with its overrides, checked: every point of it can run.
struct Job {
  std::string title;
  /// The file as UTF-8, and the KEY=VALUE overrides, for the archive's record.
  std::string text;
  std::vector<std::string> overrides;
  Numerics numerics;
  /// Only rank 0 writes to the archive, as NFS needs.
  bool master_writes = false;
  /// Distinct, in order of first appearance.
  std::vector<PlannedScan> scans;
  /// How many more it names that are these again, but for rounding or spelling.
  std::int64_t twins = 0;
  std::vector<std::string> warnings;
};

/// Throws InputError.
Job load_job(const std::filesystem::path& file, const std::vector<std::string>& overrides);

/// The same for UTF-8 text, which messages call `name`.
Job parse_job(const std::string& text, const std::string& name,
              const std::vector<std::string>& overrides);

/// A line for each formula of the job, which tells how it was read.
std::vector<std::string> formula_readings(const Job& job, const std::string& name);

/// One point of a scan with its own numerics, as a rerun or a single collision has them.
struct CheckedPoint {
  Numerics numerics;
  bool master_writes = false;
  std::vector<std::string> warnings;
};

/// Applies overrides such as "lattice.dx=0.005" to `numerics`, and checks that the point can run
/// with the result. Throws InputError, also for a key that would change which point it is.
CheckedPoint override_point(const Model& model, const Scan& scan, double v0,
                            const Numerics& numerics, const std::vector<std::string>& overrides);

}  // namespace kinksweep
