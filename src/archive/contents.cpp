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

std::vector<std::string> parameter_columns(const Contents& contents) {
  std::set<std::string> others;
  for (const ScanRecord& record : contents.scans) {
    for (const auto& [name, value] : record.scan.model.parameters) {
      others.insert(name);
    }
  }
  std::vector<std::string> names = parameter_names({});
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
