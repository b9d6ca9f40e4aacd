#pragma once

#include <string>
#include <vector>

#include "job/syntax/setting.hpp"
#include "model/catalog.hpp"

namespace kinksweep {

// Each of these throws InputError.

/// A sweep's model, potential and vacua. `known` is as for a Formula.
ModelSpec read_model(const Setting& sweep, const Names& known);

/// Refuses a parameter of another built-in model, which is no misspelling, unless it is `known`.
void refuse_foreign_parameters(const Setting& sweep, const std::string& model,
                               const std::vector<std::string>& known);

}  // namespace kinksweep
