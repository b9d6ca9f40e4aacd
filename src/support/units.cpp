#include "support/units.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

namespace kinksweep {
namespace {

std::string rounded(double value, std::string_view unit) {
  return fmt::format("{:.{}f} {}", value, value < 9.95 ? 1 : 0, unit);
}

}  // namespace

std::string readable_bytes(double bytes) {
  constexpr std::array units = {"kB", "MB", "GB", "TB"};
  std::size_t unit = 0;
  for (bytes /= 1000; bytes >= 999.5 && unit + 1 < units.size(); bytes /= 1000) {
    ++unit;
  }
  return rounded(bytes, units.at(unit));
}

std::string readable_seconds(double seconds) {
  if (seconds < 1) {
    return fmt::format("{:.2f} s", seconds);
  }
  if (seconds < 120) {
    return rounded(seconds, "s");
  }
  return seconds < 7200 ? rounded(seconds / 60, "min") : rounded(seconds / 3600, "h");
}

std::string over_limit(double value, std::string_view unit, double limit) {
  constexpr double least_count = 1000;
  constexpr double most_written_out = 1e15;
  std::string text = fmt::format("{:.0f}", std::ceil(value));
  if (limit < least_count || value >= most_written_out) {
    int digits = 3;
    do {
      text = fmt::format("{:.{}g}", value, digits++);
    } while (text == fmt::format("{}", limit) && digits <= 17);
  }
  return fmt::format("{} {}, over the limit of {}", text, unit, limit);
}

std::string counted(std::int64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace kinksweep
