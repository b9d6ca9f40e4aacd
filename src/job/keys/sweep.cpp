#include "job/keys/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "job/checks/checks.hpp"
#include "job/limits.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

Axis read_v0(const SweepForm& form, std::vector<std::string>& warnings) {
  const Setting* setting = form.others.find(form.axis);
  const bool is_pair = form.kinks.empty();
  const bool is_used = is_pair || std::ranges::count(form.named_keys, form.axis) > 0;
  if (setting == nullptr) {
    if (!is_used) {
      return Axis(0);
    }
    form.others.place.refuse("v0 is missing; give the speed of the kinks, such as 0.25");
  }
  // No whole number is a speed, so [0,25] is one value, whose comma parse_number refuses.
  if (setting->ambiguous_comma) {
    parse_number(setting->items[0].content + "," + setting->items[1].content, setting->label());
  }
  Axis axis(*setting, warnings);
  try {
    check_velocity(axis.least(), is_pair);
    check_velocity(axis.greatest(), is_pair);
  } catch (const KeyError& error) {
    setting->place.refuse(error.what());
  }
  if (!is_used) {
    const char* idle = "no kink depends on v0; write v0 in a kink's formula, or remove v0";
    if (axis.size() > 1) {
      setting->place.refuse(idle);
    }
    warnings.push_back(setting->place.says(idle));
  }
  return axis;
}

Refinement read_refinement(const Setting& sweep, std::vector<std::string>& warnings) {
  constexpr int most_windows = 1000;
  constexpr double finest_tolerance = 1e-14;
  Refinement refinement;
  const Setting* refine = sweep.find("refine");
  refinement.enabled = refine != nullptr && refine->boolean();
  for (const Setting& item : sweep.items) {
    if (item.key == "refine_windows") {
      refinement.windows = static_cast<int>(item.count(0, most_windows));
    } else if (item.key == "refine_max_points") {
      refinement.max_points = static_cast<int>(item.count(1, std::llround(limits::points)));
    } else if (item.key == "refine_tolerance") {
      refinement.tolerance = item.number();
      if (refinement.tolerance < finest_tolerance || refinement.tolerance >= 1) {
        item.place.refuse(
            fmt::format("refine_tolerance = {} is a width in v0; give one from {} to below 1",
                        refinement.tolerance, finest_tolerance));
      }
    } else {
      continue;
    }
    if (refine == nullptr) {
      warnings.push_back(item.place.says(item.key + " has no effect; add refine = true"));
    }
  }
  return refinement;
}

}  // namespace

Sweep::Sweep(const Setting& source, std::vector<std::string>& warnings)
    : Sweep(source, read_form(source, warnings), warnings) {}

Sweep::Sweep(const Setting& source, const SweepForm& form, std::vector<std::string>& warnings)
    : table(source),
      models(form, warnings),
      starts(form, models.least_parameters(), warnings),
      v0(read_v0(form, warnings)),
      refinement(read_refinement(form.others, warnings)),
      backdrop(read_backdrop(form.others, v0, warnings)) {}

double Sweep::scan_count() const { return models.size() * starts.size(); }

double Sweep::point_count() const {
  const double own = std::max<double>(v0.size(), refinement.enabled ? refinement.max_points : 0);
  return scan_count() * (own + (backdrop ? backdrop->v0.size() : 0));
}

}  // namespace kinksweep
