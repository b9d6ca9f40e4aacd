#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace kinksweep {

/// The known name that `typed` is most likely a slip or a short form of, if any is close.
std::optional<std::string> closest_name(std::string_view typed, std::span<const std::string> known);

}  // namespace kinksweep
