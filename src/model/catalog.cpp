#include "model/catalog.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "formula/formula.hpp"
#include "model/builtin/double_sine_gordon.hpp"
#include "model/builtin/phi4.hpp"
#include "model/builtin/phi6.hpp"
#include "model/builtin/piecewise.hpp"
#include "model/builtin/sine_gordon.hpp"
#include "model/typed/typed_potential.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

struct BuiltIn {
  std::string name;
  std::vector<std::string> parameters;
  std::function<ModelDefinition(const ModelSpec&)> make;
};

/// The model's constructor takes the named parameters, in order.
template <class Type, class... Names>
BuiltIn built_in(const char* name, Names... parameters) {
  return {name, {parameters...}, [=]([[maybe_unused]] const ModelSpec& spec) {
            const auto model = std::make_shared<const Type>(spec.parameters.at(parameters)...);
            return ModelDefinition{model, model->sector(), model};
          }};
}

const std::vector<BuiltIn>& built_ins() {
  static const std::vector<BuiltIn> models{
      built_in<Piecewise>("piecewise", "a2", "c2"),
      built_in<Phi4>("phi4"),
      built_in<Phi6>("phi6"),
      built_in<SineGordon>("sine-gordon"),
      built_in<DoubleSineGordon>("double-sine-gordon", "r"),
  };
  return models;
}

const BuiltIn& find_built_in(const ModelSpec& spec) {
  const auto found = std::ranges::find(built_ins(), spec.name, &BuiltIn::name);
  if (found == built_ins().end()) {
    throw KeyError("model", fmt::format("there is no model \"{}\"; use one of {}", spec.name,
                                        fmt::join(model_names(), ", ")));
  }
  if (!(spec.potential + spec.low_vacuum + spec.high_vacuum).empty()) {
    throw KeyError(spec.potential.empty() ? "vacua" : "potential",
                   fmt::format("the {} model has its own potential and vacua; choose the model "
                               "\"custom\" to give a formula",
                               spec.name));
  }
  return *found;
}

struct CustomFormulas {
  Formula potential, low, high;
};

CustomFormulas read_formulas(const ModelSpec& spec) {
  if (spec.potential.empty()) {
    throw KeyError(
        "potential",
        "the custom model needs a potential; give a formula such as \"(1 - phi^2)^2/2\"");
  }
  if (spec.low_vacuum.empty() || spec.high_vacuum.empty()) {
    throw KeyError("vacua", "the custom model needs its vacua; give the two that the kink joins");
  }
  Names given = {"phi"};
  for (const auto& [name, value] : spec.parameters) {
    given.push_back(name);
  }
  CustomFormulas formulas{Formula("potential", spec.potential, given),
                          Formula("vacua", spec.low_vacuum, given),
                          Formula("vacua", spec.high_vacuum, given)};
  for (const std::string& name : formulas.potential.names()) {
    if (const auto reason = unsupported_name(name); reason && !spec.parameters.contains(name)) {
      throw KeyError("potential", *reason);
    }
  }
  if (!formulas.potential.uses("phi")) {
    throw KeyError("potential", "the potential does not depend on the field; call the field phi");
  }
  if (formulas.low.uses("phi") || formulas.high.uses("phi")) {
    throw KeyError("vacua",
                   "a vacuum cannot depend on phi; give a number, or a formula in the "
                   "parameters");
  }
  return formulas;
}

std::vector<std::string> free_names(const CustomFormulas& formulas) {
  std::vector<std::string> names;
  for (const Formula* formula : {&formulas.potential, &formulas.low, &formulas.high}) {
    for (const std::string& name : formula->names()) {
      if (name != "phi" && std::ranges::count(names, name) == 0) {
        names.push_back(name);
      }
    }
  }
  return names;
}

void check_parameters(const ModelSpec& spec, const std::vector<std::string>& names) {
  for (const std::string& name : names) {
    if (!spec.parameters.contains(name)) {
      throw KeyError(name,
                     spec.name == "custom"
                         ? fmt::format("the formula has the unknown name {}; give it a value "
                                       "as a parameter, or correct it",
                                       name)
                         : fmt::format("the {} model needs {}; give it a value", spec.name, name));
    }
  }
  for (const auto& [name, value] : spec.parameters) {
    if (std::ranges::count(names, name) == 0) {
      throw KeyError(name,
                     fmt::format("the {} model has no parameter {}; remove it", spec.name, name));
    }
    if (!std::isfinite(value)) {
      throw KeyError(name, fmt::format("{} = {} is not finite; give a number", name, value));
    }
  }
}

}  // namespace

std::vector<std::string> model_names() {
  std::vector<std::string> names;
  for (const BuiltIn& model : built_ins()) {
    names.push_back(model.name);
  }
  names.emplace_back("custom");
  return names;
}

std::vector<std::string> parameter_names(const ModelSpec& spec) {
  return spec.name == "custom" ? free_names(read_formulas(spec)) : find_built_in(spec).parameters;
}

std::optional<std::string> unsupported_name(const std::string& name) {
  if (name == "x" || name == "t") {
    return fmt::format(
        "a potential that depends on {} is not supported; call the field phi, and "
        "give each parameter a value",
        name);
  }
  for (const char* field : {"chi", "psi", "phi1", "phi2", "phi_1", "phi_2"}) {
    if (name == field) {
      return fmt::format(
          "a second field such as {0} is not supported; call the one field phi, or "
          "give {0} a value if it is a parameter",
          name);
    }
  }
  return std::nullopt;
}

ModelDefinition define_model(const ModelSpec& spec) {
  if (spec.name != "custom") {
    const BuiltIn& model = find_built_in(spec);
    check_parameters(spec, model.parameters);
    return model.make(spec);
  }
  const CustomFormulas formulas = read_formulas(spec);
  check_parameters(spec, free_names(formulas));
  const auto potential = std::make_shared<const TypedPotential>(
      with_values(formulas.potential.expression(), spec.parameters),
      formulas.low.value(spec.parameters), formulas.high.value(spec.parameters));
  return {potential, potential->sector(), nullptr};
}

}  // namespace kinksweep
