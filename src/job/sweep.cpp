#include "job/sweep.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "job/checks.hpp"
#include "job/limits.hpp"
#include "job/text.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

std::vector<Pair> read_pairs(const Setting* setting) {
  if (setting == nullptr) {
    return {InitialData{}.pair};
  }
  const std::vector<std::string> names = {std::string(name_of(Pair::antikink_kink)),
                                          std::string(name_of(Pair::kink_antikink))};
  std::vector<Pair> pairs;
  for (const Setting* item : setting->each()) {
    for (const std::string_view name : split_at(item->text(), ',')) {
      const Setting one{Setting::Kind::text, item->key, item->place, std::string(name)};
      const Pair pair = *value_named<Pair>(one.choice(names));
      if (std::ranges::count(pairs, pair) == 0) {
        pairs.push_back(pair);
      }
    }
  }
  if (pairs.empty()) {
    setting->place.refuse(fmt::format("pair is empty; give {}", fmt::join(names, " or ")));
  }
  return pairs;
}

std::vector<Axis> read_initial_axes(const Setting& sweep, std::vector<std::string>& warnings) {
  std::vector<Axis> axes;
  for (const InitialAxis& axis : initial_axes) {
    const Setting* setting = sweep.find(axis.name);
    axes.push_back(setting == nullptr ? Axis(InitialData{}.*axis.member)
                                      : Axis(*setting, warnings));
  }
  return axes;
}

Axis read_v0(const Setting& sweep, std::vector<std::string>& warnings) {
  const Setting* setting = sweep.find("v0");
  if (setting == nullptr) {
    sweep.place.refuse("v0 is missing; give the speed of the kinks, such as 0.25");
  }
  // No whole number is a speed, so [0,25] is one value, whose comma parse_number refuses.
  if (setting->ambiguous_comma) {
    parse_number(setting->items[0].content + "," + setting->items[1].content, setting->label());
  }
  Axis axis(*setting, warnings);
  try {
    check_velocity(axis.least());
    check_velocity(axis.greatest());
  } catch (const KeyError& error) {
    setting->place.refuse(error.what());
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
    : table(source),
      models(source, warnings),
      pairs(read_pairs(source.find("pair"))),
      initial_values(read_initial_axes(source, warnings)),
      v0(read_v0(source, warnings)),
      refinement(read_refinement(source, warnings)),
      backdrop(read_backdrop(source, v0, warnings)) {}

double Sweep::scan_count() const {
  double count = models.size() * static_cast<double>(pairs.size());
  for (const Axis& axis : initial_values) {
    count *= axis.size();
  }
  return count;
}

std::vector<InitialData> Sweep::initial_data() const {
  std::vector<InitialData> product;
  for (const Pair pair : pairs) {
    product.push_back({.pair = pair});
  }
  for (std::size_t axis = 0; axis < initial_axes.size(); ++axis) {
    const std::vector<double> values = initial_values[axis].values();
    for (InitialData initial : std::exchange(product, {})) {
      for (const double value : values) {
        initial.*initial_axes.at(axis).member = value;
        product.push_back(initial);
      }
    }
  }
  return product;
}

double Sweep::point_count() const {
  const double own = std::max<double>(v0.size(), refinement.enabled ? refinement.max_points : 0);
  return scan_count() * (own + (backdrop ? backdrop->v0.size() : 0));
}

}  // namespace kinksweep
