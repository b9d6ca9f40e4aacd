#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"

namespace kinksweep {

/// Throws InputError, with a suggestion.
const Command& find_command(const std::string& name);

/// Reads the words that follow the command's name. Throws InputError, unless --help is among them.
po::variables_map parse_arguments(const Command& command, const std::vector<std::string>& words);

std::string program_help();
std::string command_help(const Command& command);

}  // namespace kinksweep
