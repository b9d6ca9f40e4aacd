#pragma once

#include <filesystem>
#include <vector>

#include "job/job.hpp"
#include "measure/collision.hpp"
#include "measure/snapshots.hpp"

namespace kinksweep {

/// The field and the energy density of one collision over t and x ≥ 0, thinned to at most
/// 1601 × 1001 values whatever the lattice.
class SpacetimePicture {
 public:
  /// Throws InputError unless `file` is new or an earlier picture, in a folder that can be written.
  SpacetimePicture(std::filesystem::path file, Scan scan, const Collision& collision);

  SpacetimePicture(const SpacetimePicture&) = delete;

  /// With these, the solver fills this picture.
  [[nodiscard]] SolverOptions solver_options() { return {.observer = &snapshots_}; }

  /// The file appears whole or not at all. Starts no MPI.
  void write(const Measurements& measured) const;

 private:
  void add(const Field& field);
  void write_to(const std::filesystem::path& path, const Measurements& measured) const;

  std::filesystem::path file_;
  Scan scan_;
  Collision collision_;
  std::size_t stride_;
  Snapshots snapshots_;
  std::vector<double> x_;
  std::vector<double> t_;
  std::vector<float> field_;
  std::vector<float> energy_density_;
};

}  // namespace kinksweep
