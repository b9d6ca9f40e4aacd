#include "job/keys/model_grid.hpp"

#include <utility>

namespace kinksweep {

ModelGrid::ModelGrid(const SweepForm& form, std::vector<std::string>& warnings)
    : common_(form.model) {
  for (const Setting& parameter : form.parameters.items) {
    axes_.try_emplace(parameter.key, parameter, warnings);
  }
}

std::map<std::string, double> ModelGrid::least_parameters() const {
  std::map<std::string, double> values;
  for (const auto& [name, axis] : axes_) {
    values[name] = axis.least();
  }
  return values;
}

std::vector<ModelSpec> ModelGrid::specs() const {
  std::vector<ModelSpec> specs;
  for (auto& parameters : product_of(axes_)) {
    specs.emplace_back(common_).parameters = std::move(parameters);
  }
  return specs;
}

}  // namespace kinksweep
