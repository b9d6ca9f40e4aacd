#pragma once

#include <cstdint>
#include <span>

#include "archive/contents.hpp"

namespace kinksweep {

/// The changes of a scan's final state, and what its points, `ids`, leave open about them.
void print_changes(const std::vector<Change>& changes, const Contents& contents,
                   std::span<const std::int64_t> ids);

}  // namespace kinksweep
