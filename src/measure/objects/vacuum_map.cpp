#include "measure/objects/vacuum_map.hpp"

#include <algorithm>
#include <cmath>

namespace kinksweep {

VacuumMap::VacuumMap(const StaticKink& kink) : entries_{{&kink_type_of(kink).low.basin}} {
  add_neighbour(kink.low().id, 1, kink_type_of(kink));
}

void VacuumMap::add_neighbour(VacuumId from, int direction, const KinkType& kink) {
  entries_.push_back({&kink.end(direction).basin, {{from, &kink, -direction}}});
  entries_[index_of(from)].links.push_back({entries_.back().id(), &kink, direction});
}

std::size_t VacuumMap::index_of(VacuumId id) const {
  return std::ranges::find(entries_, id, &Entry::id) - entries_.begin();
}

bool VacuumMap::explore(double low, double high) {
  for (std::size_t index = 0; index < entries_.size(); ++index) {
    const VacuumId id = entries_[index].id();
    for (const auto& [direction, field] : {std::pair{-1, low}, {1, high}}) {
      const Basin::Exit& exit = basin(id).exit(direction);
      if (exit.decay_field && direction * (field - *exit.decay_field) >= 0) {
        return false;
      }
      if (exit.kink != nullptr && direction * (field - exit.barrier) > 0 && !link(id, direction)) {
        add_neighbour(id, direction, kink_type_of(*exit.kink));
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
  return std::ranges::min_element(entries_, {}, distance)->id();
}

std::optional<VacuumMap::Link> VacuumMap::link(VacuumId from, int direction) const {
  const std::vector<Link>& links = entry(from).links;
  const auto found = std::ranges::find(links, direction, &Link::direction);
  return found == links.end() ? std::nullopt : std::optional(*found);
}

}  // namespace kinksweep
