#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <tuple>
#include <vector>

#include "job/job.hpp"

namespace kinksweep {

/// Finds a scan among others by its physics: its numbers may be rounded otherwise, as two
/// programs' ranges are, and its formulas may be spelled otherwise. The model's name, the names of
/// its parameters, and whether the kinks are listed must be the same, since users choose by them.
class ScanIndex {
 public:
  /// Gives it the next number, from 0, even if it has a twin already.
  void add(const Scan& scan);

  /// The scan itself if it is there, and else its first twin. Listed kinks must agree at
  /// `velocities` in particular.
  [[nodiscard]] std::optional<std::int64_t> find(const Scan& scan,
                                                 std::span<const double> velocities);

 private:
  /// The model, the pair and all numbers by name, each as the first of its roundings that was met.
  using Key = std::tuple<std::string, Pair, std::vector<const double*>>;

  struct Entry {
    const Scan* scan;
    std::int64_t number;
    /// Spares most comparisons of formulas the building of their models.
    std::optional<double> kink_mass;
  };

  Key key_of(const Scan& scan);

  std::int64_t size_ = 0;
  std::map<Scan, std::int64_t> exact_;
  std::map<std::string, std::set<double>> numbers_;
  std::map<Key, std::vector<Entry>> alike_;
};

/// Two of a scan's velocities that are this close are one. It is far below the spacing of `axis`,
/// which ascends, so that an axis may be as fine as it likes.
double velocity_rounding(std::span<const double> axis);

}  // namespace kinksweep
