#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace kinksweep {

/// One word for bash that stands for exactly this text, on one line.
std::string bash_word(std::string_view text);

/// Such words, separated by spaces.
std::string bash_words(const std::vector<std::string>& texts);

/// The same for the value of an #SBATCH line, which has no way to write a line break.
std::string directive_word(std::string_view text);

bool has_control_character(std::string_view text);

}  // namespace kinksweep
