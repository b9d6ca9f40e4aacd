#include "job/keys/backdrop.hpp"

#include <fmt/format.h>

#include <cmath>

#include "job/limits.hpp"
#include "support/missing.hpp"

namespace kinksweep {
namespace {

// One number is a count, and stands for a range between the ends of the v0 axis.
Axis backdrop_axis(const Setting& backdrop, const Axis& v0, std::vector<std::string>& warnings) {
  if (backdrop.kind != Setting::Kind::text ||
      backdrop.text().find_first_of(":,") != std::string::npos) {
    return {backdrop, warnings};
  }
  const std::int64_t count = backdrop.count(2, std::llround(limits::points));
  if (v0.least() == v0.greatest()) {
    backdrop.place.refuse("a backdrop spans the v0 axis, which has one value; give v0 a range");
  }
  Setting range = backdrop;
  range.content = fmt::format("{}:{}:{}", v0.least(), v0.greatest(), count);
  return {range, warnings};
}

}  // namespace

std::optional<Backdrop> read_backdrop(const Setting& sweep, const Axis& v0,
                                      std::vector<std::string>& warnings) {
  const Setting* backdrop = sweep.find("backdrop");
  const Setting* until = sweep.find("backdrop_until");
  const double time = until == nullptr ? infinity : until->positive_number();
  if (backdrop == nullptr || (backdrop->kind == Setting::Kind::text && backdrop->text() == "0")) {
    if (backdrop == nullptr && until != nullptr) {
      warnings.push_back(until->place.says("backdrop_until has no effect; add backdrop = 400"));
    }
    return std::nullopt;
  }
  Axis axis = backdrop_axis(*backdrop, v0, warnings);
  if (axis.least() < v0.least() || axis.greatest() > v0.greatest()) {
    backdrop->place.refuse(fmt::format(
        "the backdrop runs from {} to {}, beyond the v0 axis from {} to {}; widen v0, or give "
        "backdrop as a count of points",
        axis.least(), axis.greatest(), v0.least(), v0.greatest()));
  }
  return Backdrop{std::move(axis), time};
}

}  // namespace kinksweep
