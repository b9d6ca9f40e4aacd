#pragma once

#include <optional>
#include <vector>

#include "measure/objects/kink_type.hpp"

namespace kinksweep {

/// The true vacua that the field has visited, and the kinks that join them.
class VacuumMap {
 public:
  explicit VacuumMap(const StaticKink& kink);

  /// Takes in every vacuum that a field from `low` to `high` may be near. Returns false if that
  /// field reaches a place from which a vacuum could decay.
  bool explore(double low, double high);
  /// The vacuum that is nearest to this field, which it first explores.
  VacuumId id_of(double field);

  [[nodiscard]] const Basin& basin(VacuumId id) const { return *entry(id).basin; }

  struct Link {
    VacuumId to;
    const KinkType* kink;
    /// +1 if the field rises on the way, and −1 if it falls.
    int direction;
  };
  /// The kink that leaves a vacuum in that direction, if one has been found.
  [[nodiscard]] std::optional<Link> link(VacuumId from, int direction) const;

 private:
  struct Entry {
    const Basin* basin;
    std::vector<Link> links;

    [[nodiscard]] VacuumId id() const { return basin->vacuum().id; }
  };

  [[nodiscard]] std::size_t index_of(VacuumId id) const;
  [[nodiscard]] const Entry& entry(VacuumId id) const { return entries_.at(index_of(id)); }
  void add_neighbour(VacuumId from, int direction, const KinkType& kink);

  std::vector<Entry> entries_;
};

}  // namespace kinksweep
