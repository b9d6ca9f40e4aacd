#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace kinksweep {

/// "2.4 GB", in powers of 1000.
std::string readable_bytes(double bytes);

/// "8.5 s", "12 min" or "3.1 h".
std::string readable_seconds(double seconds);

/// "1 point" or "2 points".
std::string counted(std::int64_t count, std::string_view noun);

}  // namespace kinksweep
