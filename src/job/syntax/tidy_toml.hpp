#pragma once

#include <set>
#include <string>
#include <string_view>

#include "job/syntax/setting.hpp"

namespace kinksweep {

struct TidyToml {
  std::string text;
  /// The lines that hold a list written like [1,5].
  std::set<std::size_t> ambiguous_lines;
};

/// Rewrites TOML as people type it into strict TOML with the same lines: keys in ASCII, those of
/// sections in lower case, no comments, and each bare value (.5, 8/3, True, phi4) in quotes. Throws
/// InputError for deep nesting.
TidyToml tidy_toml(std::string_view text, const Place& file);

}  // namespace kinksweep
