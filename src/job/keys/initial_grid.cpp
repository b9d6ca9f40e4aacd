#include "job/keys/initial_grid.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "initial/kink_list.hpp"
#include "job/keys/sections.hpp"
#include "job/syntax/text.hpp"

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

void check_idle_keys(const SweepForm& form, std::vector<std::string>& warnings) {
  for (const char* key : {"pair", "x0"}) {
    if (const Setting* setting = form.others.find(key);
        setting != nullptr && !form.kinks.empty() &&
        std::ranges::count(form.named_keys, key) == 0) {
      setting->place.refuse(fmt::format("kinks takes the place of {}; remove one of them", key));
    }
  }
  const auto wobbles = [](const Setting& table) { return table.find("wobble") != nullptr; };
  if (const Setting* phase = form.others.find("wobble_phase");
      phase != nullptr && !wobbles(form.others) && std::ranges::none_of(form.kinks, wobbles)) {
    warnings.push_back(phase->place.says("wobble_phase has no effect; add wobble = 0.1"));
  }
}

// A number, or a formula in the scan's axis alone. Either gets one spelling, since it identifies
// the scan.
std::string kink_value(const Setting& value, const Scope& scope, const std::string& axis) {
  if (!is_formula(value.content) || !value.formula(value.content, scope.known).uses(axis)) {
    return fmt::format("{}", parse_number(value.content, value.label(), scope));
  }
  if (value.key == "from" || value.key == "to") {
    value.place.refuse(fmt::format(
        "{} is a vacuum, which cannot depend on {}; give a number, or a formula in the parameters",
        value.title(), axis));
  }
  return value.formula(value.content, scope.known).compact_text(scope.values);
}

}  // namespace

InitialGrid::InitialGrid(SweepForm form, const Values& parameters,
                         std::vector<std::string>& warnings)
    : form_(std::move(form)), pairs_(read_pairs(form_.others.find("pair"))) {
  check_idle_keys(form_, warnings);
  Values values = parameters;
  for (const std::string& name : form_.named_keys) {
    if (std::ranges::count(sweep_keys(), name) == 0) {
      values[name] =
          own_axes_.try_emplace(name, *form_.others.find(name), warnings).first->second.least();
    }
  }
  for (const InitialAxis& axis : initial_axes) {
    sizes_[axis.name] = axis_at(axis, values, warnings).size();
  }
}

double InitialGrid::size() const {
  double size = static_cast<double>(pairs_.size()) * product_size(own_axes_);
  for (const auto& [name, count] : sizes_) {
    size *= count;
  }
  return size;
}

std::vector<InitialData> InitialGrid::initial_data(const Values& parameters) const {
  std::vector<InitialData> all;
  for (const Pair pair : pairs_) {
    for (Values values : product_of(own_axes_)) {
      values.insert(parameters.begin(), parameters.end());
      for (InitialData& initial : starts_at(pair, values)) {
        if (!form_.kinks.empty()) {
          set_kinks(initial, values);
        }
        all.push_back(std::move(initial));
      }
    }
  }
  return all;
}

Axis InitialGrid::axis_at(const InitialAxis& axis, const Values& values,
                          std::vector<std::string>& warnings) const {
  const Setting* setting = form_.others.find(axis.name);
  if (setting == nullptr) {
    return Axis(form_.kinks.empty() ? InitialData{}.*axis.member : 0);
  }
  return {*setting, warnings, {form_.known, values}};
}

std::vector<InitialData> InitialGrid::starts_at(Pair pair, const Values& values) const {
  std::vector<InitialData> product = {{.pair = pair}};
  for (const InitialAxis& named : initial_axes) {
    std::vector<std::string> given_before;
    const Axis axis = axis_at(named, values, given_before);
    // The job's size has been checked with the first model.
    if (axis.size() != sizes_.at(named.name)) {
      form_.others.find(named.name)
          ->place.refuse(fmt::format(
              "the number of values of {} depends on the parameters; give its range a fixed count",
              named.name));
    }
    const std::vector<double> numbers = axis.values();
    for (const InitialData& initial : std::exchange(product, {})) {
      for (const double number : numbers) {
        product.emplace_back(initial).*named.member = number;
      }
    }
  }
  return product;
}

void InitialGrid::set_kinks(InitialData& initial, Values values) const {
  for (const InitialAxis& axis : initial_axes) {
    values.try_emplace(axis.name, initial.*axis.member);
  }
  std::vector<KinkValues> kinks;
  for (const Setting& table : form_.kinks) {
    KinkValues kink;
    for (const Setting& value : table.items) {
      kink[value.key] = kink_value(value, {form_.known, values}, form_.axis);
    }
    if (!kinks.empty() && kink.contains("from") && kink.at("from") == kinks.back().at("to")) {
      kink.erase("from");
    }
    kinks.push_back(std::move(kink));
  }
  initial.kinks = KinkList(join_kinks(kinks), form_.axis);
  const Placement first = initial.placements(0).front();
  initial.pair = first.to > first.from ? Pair::kink_antikink : Pair::antikink_kink;
}

}  // namespace kinksweep
