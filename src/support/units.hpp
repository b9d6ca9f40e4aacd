#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace kinksweep {

/// "2.4 GB", in powers of 1000.
std::string readable_bytes(double bytes);

/// "8.5 s", "12 min" or "3.1 h".
std::string readable_seconds(double seconds);

/// "10000001 values, over the limit of 10000000", with the digits that tell the two apart.
std::string over_limit(double value, std::string_view unit, double limit);

/// "1 point" or "2 points".
std::string counted(std::int64_t count, std::string_view noun);

}  // namespace kinksweep
