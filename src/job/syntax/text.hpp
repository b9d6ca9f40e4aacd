#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formula/text/names.hpp"

namespace kinksweep {

constexpr bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

std::string_view trimmed(std::string_view text);

/// The trimmed pieces between the separators that stand outside brackets, and after no backslash.
std::vector<std::string_view> split_at(std::string_view text, char separator);

/// The text on one line of modest length, for a message.
std::string printable(std::string_view text);
std::string in_quotes(std::string_view text);

/// The mend for an unknown name: "did you mean …?", or else the list of choices.
std::string suggest_name(std::string_view name, const std::vector<std::string>& candidates);

}  // namespace kinksweep
