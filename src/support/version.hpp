#pragma once

#include <string_view>

namespace kinksweep {

std::string_view program_version();

/// The commit that this program was built from, or "unknown" outside a checkout.
std::string_view program_commit();

}  // namespace kinksweep
