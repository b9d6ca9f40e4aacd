#pragma once

#include <filesystem>
#include <vector>

#include "job/job.hpp"
#include "solver/collision.hpp"

namespace kinksweep {

/// The field and the energy density of one collision over t and x ≥ 0, thinned to at most
/// 1601 × 1001 values whatever the lattice.
class SpacetimePicture {
 public:
  /// Throws InputError unless `file` is new or an earlier picture, in a folder that can be written.
  SpacetimePicture(std::filesystem::path file, Scan scan, const Collision& collision);

  /// With these, the solver fills this picture.
  [[nodiscard]] SolverOptions solver_options();

  /// The file appears whole or not at all. Starts no MPI.
  void write(const CollisionResult& result) const;

 private:
  void add(const Snapshot& snapshot);
  void write_to(const std::filesystem::path& path, const CollisionResult& result) const;

  std::filesystem::path file_;
  Scan scan_;
  Collision collision_;
  std::size_t stride_;
  std::vector<double> x_;
  std::vector<double> t_;
  std::vector<float> field_;
  std::vector<float> energy_density_;
};

}  // namespace kinksweep
