#pragma once

#include <array>
#include <string_view>

#include "support/fields.hpp"

namespace kinksweep {

/// Which soliton stands on the left. A kink rises from the low vacuum to the high one, so a
/// kink-antikink pair has the low vacuum outside and an antikink-kink pair the high one.
enum class Pair { kink_antikink, antikink_kink };

constexpr std::array<std::string_view, 2> names_of(Pair /*pair*/) {
  return {"kink-antikink", "antikink-kink"};
}

}  // namespace kinksweep
