#pragma once

#include <memory>

#include "statics/model.hpp"

namespace kinksweep {

/// make_model, remembering the last few, since a model from a formula is slow to build.
/// Any thread may call it.
std::shared_ptr<const Model> cached_model(const ModelSpec& spec);

}  // namespace kinksweep
