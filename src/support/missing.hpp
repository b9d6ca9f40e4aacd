#pragma once

#include <limits>

namespace kinksweep {

/// How the archive stores a real that is absent. In memory that is an empty std::optional.
inline constexpr double missing = std::numeric_limits<double>::quiet_NaN();

inline constexpr double infinity = std::numeric_limits<double>::infinity();

}  // namespace kinksweep
