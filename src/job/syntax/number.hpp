#pragma once

#include <cstdint>
#include <string_view>

namespace kinksweep {

// Each parser throws an InputError that starts with `name`, such as "--a2".

/// A finite decimal (0.5, .5, 5e-1, 5d-1, 1_000) or a fraction of two (8/3), correctly rounded.
double parse_number(std::string_view text, std::string_view name);

/// A whole number from `least` to `most`, in any spelling of a number.
std::int64_t parse_count(std::string_view text, std::string_view name, std::int64_t least,
                         std::int64_t most);

/// Whether the text is two whole numbers joined by a bare comma, as in 1,5 or 2,5e-3.
bool looks_like_decimal_comma(std::string_view text);

}  // namespace kinksweep
