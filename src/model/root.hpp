#pragma once

#include <functional>

namespace kinksweep {

/// A root of `function` between two points at which its signs differ, to the last few bits.
double root_between(const std::function<double(double)>& function, double low, double high);

}  // namespace kinksweep
