#pragma once

#include <map>
#include <string>
#include <vector>

#include "job/keys/axis.hpp"
#include "job/keys/sweep_form.hpp"

namespace kinksweep {

/// A sweep's model, with an axis for each of its parameters.
class ModelGrid {
 public:
  /// Throws InputError.
  ModelGrid(const SweepForm& form, std::vector<std::string>& warnings);

  [[nodiscard]] double size() const { return product_size(axes_); }
  [[nodiscard]] std::map<std::string, double> least_parameters() const;
  /// The product of the axes. The last parameter by name varies fastest.
  [[nodiscard]] std::vector<ModelSpec> specs() const;

 private:
  ModelSpec common_;
  std::map<std::string, Axis> axes_;
};

}  // namespace kinksweep
