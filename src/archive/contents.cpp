#include "archive/contents.hpp"

#include <algorithm>
#include <set>

namespace kinksweep {

std::vector<std::vector<std::int64_t>> points_by_scan(const Contents& contents) {
  std::vector<std::vector<std::int64_t>> ids(contents.scans.size());
  for (const Point& point : contents.points) {
    if (point.plan.scan >= 0) {
      ids[point.plan.scan].push_back(point.id);
    }
  }
  return ids;
}

std::vector<Shot> shots_of(const Contents& contents, std::span<const std::int64_t> ids) {
  std::vector<Shot> shots;
  shots.reserve(ids.size());
  for (const std::int64_t id : ids) {
    shots.push_back(shot_of(contents.points[id]));
  }
  return shots;
}

std::vector<std::string> parameter_columns(const Contents& contents) {
  std::set<std::string> others;
  for (const ScanRecord& record : contents.scans) {
    for (const auto& [name, value] : record.scan.model.parameters) {
      others.insert(name);
    }
  }
  std::vector<std::string> names = {"a2", "c2"};
  for (const std::string& name : names) {
    others.erase(name);
  }
  names.insert(names.end(), others.begin(), others.end());
  return names;
}

bool has_damage(const Contents& contents) {
  return !contents.damaged_parts.empty() || std::ranges::any_of(contents.points, &Point::damaged);
}

}  // namespace kinksweep
