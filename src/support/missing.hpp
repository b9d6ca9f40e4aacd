#pragma once

#include <limits>

namespace kinksweep {

/// A value that does not apply: NaN in memory and in the archive, an empty cell or null in output.
inline constexpr double missing = std::numeric_limits<double>::quiet_NaN();

inline constexpr double infinity = std::numeric_limits<double>::infinity();

}  // namespace kinksweep
