#include "job/model_grid.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "job/limits.hpp"
#include "job/sections.hpp"
#include "job/text.hpp"
#include "support/error.hpp"
#include "support/suggestion.hpp"

namespace kinksweep {
namespace {

std::string read_formula(const Setting& setting, std::string_view text) {
  if (text.size() > limits::formula_bytes || text.find('\0') != std::string_view::npos) {
    setting.place.refuse(fmt::format("{} must be a formula of at most {} bytes; shorten it",
                                     setting.key, limits::formula_bytes));
  }
  return lower_case(plain_minus(trimmed(text)));
}

// A number gets one spelling, so that 1 and 1.0 make the same scan.
std::string read_vacuum(const Setting& vacua, std::string_view text) {
  try {
    return fmt::format("{}", parse_number(text, vacua.key));
  } catch (const InputError&) {
    return read_formula(vacua, text);
  }
}

void read_vacua(const Setting& vacua, ModelSpec& spec) {
  std::vector<std::string_view> texts;
  for (const Setting* item : vacua.each()) {
    const std::vector<std::string_view> pieces = split_at(item->text(), ',');
    texts.insert(texts.end(), pieces.begin(), pieces.end());
  }
  if (texts.size() != 2 || vacua.items.size() > 2) {
    vacua.place.refuse(
        "vacua must be the two fields that the kink joins; write them as [-1, 1] or [0, \"2*pi\"]");
  }
  spec.low_vacuum = read_vacuum(vacua, texts[0]);
  spec.high_vacuum = read_vacuum(vacua, texts[1]);
}

ModelSpec read_common_spec(const Setting& sweep) {
  ModelSpec spec;
  if (const Setting* model = sweep.find("model")) {
    spec.name = model->choice(model_names());
  }
  const Setting* potential = sweep.find("potential");
  const Setting* vacua = sweep.find("vacua");
  if (spec.name != "custom") {
    if (const Setting* stray = potential != nullptr ? potential : vacua) {
      stray->place.refuse(fmt::format("the {} model takes no {}; remove it, or set model to custom",
                                      spec.name, stray->key));
    }
    return spec;
  }
  if (potential == nullptr || vacua == nullptr) {
    std::vector<std::string> known = {"potential", "vacua"};
    for (const Setting& item : sweep.items) {
      if (const auto meant = closest_name(item.key, known); meant && *meant != item.key) {
        item.place.refuse(
            fmt::format("unknown key {}; did you mean {}?", in_quotes(item.key), *meant));
      }
    }
    sweep.place.refuse(
        "the custom model needs a potential and its vacua; give them as in "
        "potential = \"(1 - phi^2)^2 / 2\" and vacua = [-1, 1]");
  }
  spec.potential = read_formula(*potential, potential->text());
  read_vacua(*vacua, spec);
  return spec;
}

std::vector<std::string> read_parameter_names(const Setting& sweep, const ModelSpec& spec) {
  try {
    return parameter_names(spec);
  } catch (const KeyError& error) {
    const Setting* setting = sweep.find(error.key());
    (setting != nullptr ? *setting : sweep).place.refuse(error.what());
  }
}

// Each free name of a formula must be a parameter that the sweep gives.
void check_formula_names(const Setting& sweep, const ModelSpec& spec,
                         const std::vector<std::string>& names) {
  ModelSpec potential_alone = spec;
  potential_alone.low_vacuum = potential_alone.high_vacuum = "0";
  const std::vector<std::string> in_potential = read_parameter_names(sweep, potential_alone);
  std::vector<std::string> given = {"phi"};
  for (const Setting& item : sweep.items) {
    if (std::ranges::count(sweep_keys(), item.key) == 0) {
      given.push_back(item.key);
    }
  }
  for (const std::string& name : names) {
    const Setting& formula =
        *sweep.find(std::ranges::count(in_potential, name) > 0 ? "potential" : "vacua");
    if (std::ranges::count(sweep_keys(), name) > 0) {
      formula.place.refuse(fmt::format(
          "{} in the {} is already a key of the sweep; rename the parameter", name, formula.key));
    }
    if (sweep.find(name) == nullptr) {
      const auto meant = closest_name(name, given);
      formula.place.refuse(
          fmt::format("unknown name {} in the {}; {}", in_quotes(name), formula.key,
                      meant ? "did you mean " + *meant + "?"
                            : "the field is phi, and a parameter needs a value in the sweep"));
    }
  }
}

// A parameter of another built-in model is no misspelling.
void refuse_foreign_parameters(const Setting& sweep, const std::string& model,
                               const std::vector<std::string>& own) {
  for (const std::string& other : model_names()) {
    if (other == "custom") {
      continue;
    }
    for (const std::string& name : parameter_names({.name = other})) {
      if (const Setting* stray = sweep.find(name);
          stray != nullptr && std::ranges::count(own, name) == 0) {
        stray->place.refuse(
            fmt::format("this {} model has no parameter {}; remove it, or set model to {}", model,
                        name, other));
      }
    }
  }
}

}  // namespace

ModelGrid::ModelGrid(const Setting& sweep, std::vector<std::string>& warnings) {
  if (sweep.kind != Setting::Kind::table) {
    sweep.place.refuse("a sweep must be a table; start it with [[sweep]] on a line of its own");
  }
  common_ = read_common_spec(sweep);
  const std::vector<std::string> names = read_parameter_names(sweep, common_);
  if (common_.name == "custom") {
    check_formula_names(sweep, common_, names);
  }
  std::vector<std::string> known = names;
  known.insert(known.end(), sweep_keys().begin(), sweep_keys().end());
  refuse_misplaced_keys(sweep, known);
  refuse_foreign_parameters(sweep, common_.name, names);
  sweep.expect_keys(known);
  for (const std::string& name : names) {
    const Setting* axis = sweep.find(name);
    if (axis == nullptr) {
      sweep.place.refuse(fmt::format("the {} model needs {}; give it a value", common_.name, name));
    }
    axes_.emplace(name, Axis(*axis, warnings));
  }
}

double ModelGrid::size() const {
  double size = 1;
  for (const auto& [name, axis] : axes_) {
    size *= axis.size();
  }
  return size;
}

std::vector<ModelSpec> ModelGrid::specs() const {
  std::vector<ModelSpec> specs = {common_};
  for (const auto& [name, axis] : axes_) {
    const std::vector<double> values = axis.values();
    std::vector<ModelSpec> longer;
    for (const ModelSpec& spec : specs) {
      for (const double value : values) {
        longer.emplace_back(spec).parameters[name] = value;
      }
    }
    specs = std::move(longer);
  }
  return specs;
}

}  // namespace kinksweep
