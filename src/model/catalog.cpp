#include "model/catalog.hpp"

#include <fmt/format.h>

#include "model/piecewise.hpp"
#include "support/error.hpp"

namespace kinksweep {

std::vector<std::string> model_names() { return {"piecewise"}; }

std::vector<std::string> parameter_names(const ModelSpec& spec) {
  if (spec.name != "piecewise") {
    throw KeyError("model", fmt::format("there is no model \"{}\"; use piecewise", spec.name));
  }
  return {"a2", "c2"};
}

std::shared_ptr<const Model> make_model(const ModelSpec& spec) {
  for (const std::string& name : parameter_names(spec)) {
    if (!spec.parameters.contains(name)) {
      throw KeyError(name, fmt::format("the {} model needs {}; give it a value", spec.name, name));
    }
  }
  return std::make_shared<Piecewise>(spec.parameters.at("a2"), spec.parameters.at("c2"));
}

}  // namespace kinksweep
