#pragma once

#include <filesystem>
#include <vector>

#include "archive/hdf5/hdf5.hpp"
#include "collision/collision.hpp"
#include "job/job.hpp"
#include "measure/snapshots.hpp"

namespace kinksweep {

/// The field and the energy density of one collision over t and x, thinned to at most 1601 times
/// and 1000 cells on each side whatever the lattice. Of an even field it holds x ≥ 0.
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
  void write_fields(hid_t file, const Measurements& measured) const;
  void write_to(const std::filesystem::path& path, const Measurements& measured) const;

  std::filesystem::path file_;
  Scan scan_;
  Collision collision_;
  bool is_even_;
  double margin_;
  /// How far the objects will get is known only at the end, so the whole light cone is recorded:
  /// this many cells on each side, each of `stride_` sites.
  std::int64_t stride_;
  std::int64_t cells_;
  Snapshots snapshots_;
  std::vector<double> t_;
  std::vector<float> field_;
  std::vector<float> energy_density_;
};

}  // namespace kinksweep
