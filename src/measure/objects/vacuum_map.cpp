#include "measure/objects/vacuum_map.hpp"

#include <algorithm>
#include <cmath>

namespace kinksweep {

VacuumMap::VacuumMap(const Model& sector) : entries_{{&kink_type_of(sector).low.basin}} {
  add_neighbour(VacuumId{}, 1, kink_type_of(sector));
}

void VacuumMap::add_neighbour(VacuumId from, int direction, const KinkType& kink) {
  entries_[static_cast<std::size_t>(from)].links.push_back(
      {static_cast<VacuumId>(entries_.size()), &kink, direction});
  entries_.push_back({&kink.end(direction).basin, {{from, &kink, -direction}}});
}

bool VacuumMap::explore(double low, double high) {
  for (std::size_t index = 0; index < entries_.size(); ++index) {
    const auto id = static_cast<VacuumId>(index);
    for (const auto& [direction, field] : {std::pair{-1, low}, {1, high}}) {
      const Basin::Exit& exit = basin(id).exit(direction);
      if (exit.decay_field && direction * (field - *exit.decay_field) >= 0) {
        return false;
      }
      if (exit.sector != nullptr && direction * (field - exit.barrier) > 0 &&
          !link(id, direction)) {
        add_neighbour(id, direction, kink_type_of(*exit.sector));
      }
    }
  }
  return true;
}

VacuumId VacuumMap::id_of(double field) {
  explore(field, field);
  const auto distance = [&](const Entry& one) {
    return std::abs(one.basin->vacuum().field - field);
  };
  return static_cast<VacuumId>(std::ranges::min_element(entries_, {}, distance) - entries_.begin());
}

std::optional<VacuumMap::Link> VacuumMap::link(VacuumId from, int direction) const {
  const std::vector<Link>& links = entry(from).links;
  const auto found = std::ranges::find(links, direction, &Link::direction);
  return found == links.end() ? std::nullopt : std::optional(*found);
}

}  // namespace kinksweep
