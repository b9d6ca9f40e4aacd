#pragma once

#include <optional>
#include <string>

namespace kinksweep {

/// The value down to the second digit of its error.
std::string rounded_to(double value, double error);

/// "0.26006 +- 0.00012". The error has two digits, so it never reads as zero.
std::string with_error(double value, double error);

/// The same with the sum of both errors, and what it is made of.
std::string with_errors(double value, double sampling, std::optional<double> lattice);

}  // namespace kinksweep
