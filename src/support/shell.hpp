#pragma once

#include <string>
#include <string_view>

namespace kinksweep {

/// `text` as one word of a POSIX shell, quoted only if it needs to be.
std::string shell_word(std::string_view text);

}  // namespace kinksweep
