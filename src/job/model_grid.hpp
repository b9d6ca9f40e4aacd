#pragma once

#include <map>
#include <string>
#include <vector>

#include "job/axis.hpp"
#include "model/catalog.hpp"

namespace kinksweep {

/// A sweep's model, with an axis for each of its parameters.
class ModelGrid {
 public:
  /// Also refuses the keys that neither a sweep nor this model has. Throws InputError.
  ModelGrid(const Setting& sweep, std::vector<std::string>& warnings);

  [[nodiscard]] double size() const;
  /// The product of the axes. The last parameter by name varies fastest.
  [[nodiscard]] std::vector<ModelSpec> specs() const;

 private:
  ModelSpec common_;
  std::map<std::string, Axis> axes_;
};

}  // namespace kinksweep
