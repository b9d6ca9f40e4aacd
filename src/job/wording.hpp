#pragma once

#include <string>

#include "model/catalog.hpp"

namespace kinksweep {

/// Two digits, rounded so that a value suggested in a message itself passes the check.
double just_below(double value);
double just_above(double value);

/// Such as "piecewise, a2 = 1.5, c2 = 7".
std::string model_label(const ModelSpec& spec);

}  // namespace kinksweep
