#include "sweep/lattice_check.hpp"

#include <cmath>

#include "collision/lattice_choice.hpp"
#include "statics/model.hpp"

namespace kinksweep {
namespace {

/// A quarter of the work, and a difference that stands well above the sampling error.
constexpr double coarsening = 2;

const Scan& scan_of(const Contents& contents, std::span<const std::int64_t> ids) {
  return contents.scans[contents.points[ids.front()].plan.scan].scan;
}

ScanPoint scan_point(const Point& point) {
  const Measurements& measured = point.result.measured;
  return {point.plan.v0, point.result.status == Status::done ? &measured : nullptr,
          measured.t_end < point.plan.numerics.lattice.t_max};
}

// A rerun for longer, or in a wider box, leaves the lattice's error as it was.
bool has_same_spacings(const Numerics& one, const Numerics& other) {
  const Numerics a = as_requested(one);
  const Numerics b = as_requested(other);
  return a.lattice.dx == b.lattice.dx && a.lattice.dt == b.lattice.dt &&
         a.lattice.scheme == b.lattice.scheme && a.automatic.scheme == b.automatic.scheme &&
         a.automatic.dx == b.automatic.dx && a.automatic.dt == b.automatic.dt;
}

}  // namespace

ScanSetup setup_of(const Contents& contents, std::span<const std::int64_t> ids) {
  const Scan& scan = scan_of(contents, ids);
  return scan_setup(cached_model(scan.model), scan.initial, contents.points[ids.front()].plan.v0);
}

std::vector<ScanPoint> scan_points(const Contents& contents, std::span<const std::int64_t> ids) {
  std::vector<ScanPoint> points;
  for (const std::int64_t id : ids) {
    if (const Point& point = contents.points[id]; !point.plan.lattice_check) {
      points.push_back(scan_point(point));
    }
  }
  return points;
}

LatticeCheck lattice_check_of(const Contents& contents, std::span<const std::int64_t> ids) {
  const int order =
      convergence_order(*cached_model(scan_of(contents, ids).model), contents.numerics);
  LatticeCheck check{.growth = std::pow(coarsening, order)};
  for (const std::int64_t id : ids) {
    const Point& point = contents.points[id];
    if (point.plan.lattice_check) {
      check.coarse.push_back(scan_point(point));
    } else if (has_same_spacings(point.plan.numerics, contents.numerics)) {
      check.fine.push_back(scan_point(point));
    } else {
      check.fine.push_back({point.plan.v0});
    }
  }
  return check;
}

Numerics coarser_numerics(const Contents& contents, const Scan& scan) {
  Numerics numerics = rescaled(*cached_model(scan.model), contents.numerics, coarsening);
  // A point that just passes on the job's lattice must not just fail here.
  numerics.energy_tolerance *= 2;
  return numerics;
}

}  // namespace kinksweep
