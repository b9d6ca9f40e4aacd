#pragma once

#include <string_view>

namespace kinksweep {

/// Seconds, above zero, from SLURM's forms (M, M:S, H:M:S, D-H, D-H:M, D-H:M:S) or from numbers
/// with units (90s, 10m, 2h, 1d, 1h30m). Throws an InputError that starts with `name`.
double parse_duration(std::string_view text, std::string_view name = "the time");

}  // namespace kinksweep
