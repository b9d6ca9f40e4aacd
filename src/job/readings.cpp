#include "job/readings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "job/keys/axis.hpp"
#include "job/keys/kink_settings.hpp"
#include "job/keys/sweep_form.hpp"

namespace kinksweep {
namespace {

void add_reading(const Setting& value, const Names& known, std::vector<std::string>& lines) {
  const Formula formula = value.formula(value.content, known);
  const auto is_known = [&](const std::string& name) {
    return std::ranges::count(known, name) > 0;
  };
  // A word such as draft or true is no formula.
  if (!std::ranges::all_of(formula.names(), is_known)) {
    return;
  }
  std::string line = fmt::format("{} is read as {}", value.label(), formula.plain_text());
  line += formula.names().empty() ? fmt::format(" = {}", formula.value({})) : "";
  if (std::ranges::count(lines, line) == 0) {
    lines.push_back(std::move(line));
  }
}

std::vector<Setting> formulas_of_key(const Setting& item, bool is_parameter) {
  if (item.key == "potential") {
    return {item};
  }
  if (item.key != "kinks" || is_parameter) {
    return item.key == "model" || item.key == "pair" ? std::vector<Setting>{} : formulas_in(item);
  }
  std::vector<Setting> values;
  for (const Setting& kink : read_kink_settings(item)) {
    std::ranges::copy_if(kink.items, std::back_inserter(values),
                         [](const Setting& value) { return is_formula(value.content); });
  }
  return values;
}

}  // namespace

std::vector<std::string> formula_readings(const Setting& document) {
  std::vector<std::string> lines;
  for (const Setting& section : document.items) {
    for (const Setting* table : section.each()) {
      std::vector<std::string> warnings;
      const SweepForm form = section.key == "sweep" ? read_form(*table, warnings) : SweepForm{};
      for (const Setting& item : table->items) {
        const bool is_parameter = form.parameters.find(item.key) != nullptr;
        for (const Setting& value : formulas_of_key(item, is_parameter)) {
          add_reading(value, form.known, lines);
        }
      }
    }
  }
  return lines;
}

}  // namespace kinksweep
