#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "model/kink_profile.hpp"
#include "model/potential.hpp"
#include "model/sector.hpp"

namespace kinksweep {

/// A model as jobs, archives and messages hold it.
struct ModelSpec {
  std::string name = "piecewise";
  /// By name, which is in lower case unless two differ only in case.
  std::map<std::string, double> parameters;
  /// For "custom" alone: V(phi) and its two vacua, as formulas in the parameters.
  std::string potential;
  std::string low_vacuum;
  std::string high_vacuum;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 of the comparison for one.
  auto operator<=>(const ModelSpec&) const = default;
};

void each_field(Either<ModelSpec> auto& spec, auto&& visit) {
  visit("model", spec.name);
  visit("parameters", spec.parameters);
  visit("potential", spec.potential);
  visit("low_vacuum", spec.low_vacuum);
  visit("high_vacuum", spec.high_vacuum);
}

std::vector<std::string> model_names();

/// The parameters that the model needs: for "custom", the free names of its formulas.
/// Reads only the names of spec.parameters, which tell M from m. Throws KeyError.
std::vector<std::string> parameter_names(const ModelSpec& spec);

/// Why a potential cannot have this name, if it is no parameter but looks like a coordinate or a
/// second field.
std::optional<std::string> unsupported_name(const std::string& name);

/// What a spec stands for.
struct ModelDefinition {
  std::shared_ptr<const Potential> potential;
  /// The two vacua that the kinks of a pair join.
  Sector sector;
  /// That kink, if it is known in closed form.
  std::shared_ptr<const KinkProfile> kink;
};

/// Throws KeyError, whose key is "model", "potential", "vacua" or the name of a parameter.
ModelDefinition define_model(const ModelSpec& spec);

}  // namespace kinksweep
