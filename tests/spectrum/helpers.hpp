#pragma once

#include "../model/examples.hpp"
#include "statics/model.hpp"

namespace kinksweep {

inline std::shared_ptr<const Model> piecewise(double a2, double c2) {
  return make_model({"piecewise", {{"a2", a2}, {"c2", c2}}});
}

}  // namespace kinksweep
