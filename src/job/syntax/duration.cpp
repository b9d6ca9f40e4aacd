#include "job/syntax/duration.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <map>

#include "job/syntax/text.hpp"
#include "support/error.hpp"
#include "support/missing.hpp"

namespace kinksweep {
namespace {

constexpr double minute = 60;
constexpr double hour = 60 * minute;
constexpr double day = 24 * hour;
constexpr double longest_duration = 3650 * day;

// The helpers give NaN for text that they cannot read, which then spreads to the total.
double plain_amount(std::string_view text) {
  const char* const end = text.data() + text.size();
  double value = missing;
  const auto result = std::from_chars(text.data(), end, value, std::chars_format::fixed);
  return result.ptr == end && !text.starts_with('-') ? value : missing;
}

double unit_seconds(std::string_view unit) {
  static const std::map<std::string_view, double> units = {
      {"s", 1},        {"sec", 1},         {"second", 1},       {"seconds", 1}, {"m", minute},
      {"min", minute}, {"minute", minute}, {"minutes", minute}, {"h", hour},    {"hr", hour},
      {"hour", hour},  {"hours", hour},    {"d", day},          {"day", day},   {"days", day}};
  const auto found = units.find(unit);
  return found == units.end() ? missing : found->second;
}

double seconds_with_units(std::string_view text) {
  constexpr std::string_view numeral = "0123456789.";
  double total = 0;
  while (!text.empty()) {
    const std::size_t unit = std::min(text.find_first_not_of(numeral), text.size());
    const std::size_t next = std::min(text.find_first_of(numeral, unit), text.size());
    total +=
        plain_amount(text.substr(0, unit)) * unit_seconds(trimmed(text.substr(unit, next - unit)));
    text.remove_prefix(next);
  }
  return total;
}

double seconds_in_slurm_form(std::string_view text) {
  constexpr std::array<double, 3> units = {hour, minute, 1};
  const std::size_t dash = text.find('-');
  const bool has_days = dash != std::string_view::npos;
  const auto fields = split_at(has_days ? text.substr(dash + 1) : text, ':');
  if (fields.size() > units.size()) {
    return missing;
  }
  double total = has_days ? day * plain_amount(text.substr(0, dash)) : 0;
  std::size_t unit = has_days || fields.size() == units.size() ? 0 : 1;
  for (const std::string_view field : fields) {
    total += units.at(unit++) * plain_amount(field);
  }
  return total;
}

}  // namespace

double parse_duration(std::string_view text, std::string_view name) {
  const std::string lower = lower_case(trimmed(text));
  const bool has_units = lower.find_first_of("smhd") != std::string::npos;
  const double seconds = has_units ? seconds_with_units(lower) : seconds_in_slurm_form(lower);
  if (!(seconds > 0 && seconds <= longest_duration)) {
    throw InputError(
        fmt::format("{} = {} is not a time between zero and ten years; write one such as 90s, 10m, "
                    "2h, 1:30:00 or 2-12:00:00",
                    name, in_quotes(text)));
  }
  return seconds;
}

}  // namespace kinksweep
