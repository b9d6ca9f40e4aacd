#pragma once

#include <optional>
#include <string_view>

namespace kinksweep {

/// Which soliton stands on the left. A kink rises from the low vacuum to the high one, so a
/// kink-antikink pair has the low vacuum outside and an antikink-kink pair the high one.
enum class Pair { kink_antikink, antikink_kink };

constexpr std::string_view name_of(Pair pair) {
  return pair == Pair::kink_antikink ? "kink-antikink" : "antikink-kink";
}

constexpr std::optional<Pair> pair_named(std::string_view name) {
  for (const Pair pair : {Pair::kink_antikink, Pair::antikink_kink}) {
    if (name == name_of(pair)) {
      return pair;
    }
  }
  return std::nullopt;
}

}  // namespace kinksweep
