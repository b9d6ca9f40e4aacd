#include "cli/command_line.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/program_options/parsers.hpp>
#include <sstream>

#include "support/error.hpp"
#include "support/suggestion.hpp"

namespace kinksweep {
namespace {

[[noreturn]] void refuse_usage(const Command& command, std::string_view cause) {
  throw InputError(fmt::format("{}; see kinksweep {} --help", cause, command.name));
}

[[noreturn]] void refuse_flag(const Command& command, const po::options_description& options,
                              const std::string& written) {
  std::vector<std::string> names;
  for (const auto& option : options.options()) {
    names.push_back(option->long_name());
  }
  const std::string flag = written.substr(0, written.find('='));
  const std::string cause = fmt::format("{} has no option {}", command.name, flag);
  const std::size_t dashes = std::min(flag.find_first_not_of('-'), flag.size());
  if (const auto meant = closest_name(flag.substr(dashes), names)) {
    throw InputError(fmt::format("{}; did you mean --{}?", cause, *meant));
  }
  refuse_usage(command, cause);
}

void store_positionals(const Command& command, const po::parsed_options& parsed,
                       po::variables_map& arguments) {
  auto name = command.positionals.begin();
  for (const po::option& option : parsed.options) {
    if (!option.string_key.empty()) {
      continue;
    }
    const std::string& word = option.value.front();
    if (name == command.positionals.end()) {
      refuse_usage(command, fmt::format("\"{}\" is one argument too many", word));
    }
    if (word.empty()) {
      refuse_usage(command, fmt::format("the {} argument is empty", *name));
    }
    arguments.emplace(*name++, po::variable_value(word, false));
  }
  if (name != command.positionals.end()) {
    throw InputError(fmt::format("the {} argument is missing; usage: kinksweep {} {}", *name,
                                 command.name, command.usage));
  }
}

std::string indented(std::string_view text) {
  std::string result;
  std::istringstream lines{std::string(text)};
  for (std::string line; std::getline(lines, line);) {
    result += fmt::format("  {}\n", line);
  }
  return result;
}

}  // namespace

const Command& find_command(const std::string& name) {
  std::vector<std::string> names{"help", "--help", "--version"};
  for (const Command& command : commands()) {
    if (command.name == name) {
      return command;
    }
    names.emplace_back(command.name);
  }
  const auto meant = closest_name(name, names);
  throw InputError(
      fmt::format("there is no command \"{}\"; {}", name,
                  meant ? fmt::format("did you mean {}?", *meant) : "see kinksweep --help"));
}

po::variables_map parse_arguments(const Command& command, const std::vector<std::string>& words) {
  // An abbreviation that works today would break a script once a similar flag is added.
  constexpr int style =
      po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
  const po::options_description options = options_of(command);
  po::variables_map arguments;
  try {
    const auto parsed = po::command_line_parser(words).options(options).style(style).run();
    po::store(parsed, arguments);
    if (!arguments.contains("help")) {
      store_positionals(command, parsed, arguments);
      po::notify(arguments);
    }
  } catch (const po::unknown_option& error) {
    refuse_flag(command, options, error.get_option_name());
  } catch (const po::error& error) {
    refuse_usage(command, error.what());
  }
  return arguments;
}

std::string program_help() {
  std::string help =
      "Sweeps of kink-antikink collisions: from a job file to windows and frequencies.\n\n"
      "Usage: kinksweep COMMAND [OPTIONS]\n\nCommands:\n";
  for (const Command& command : commands()) {
    help += fmt::format("  {:<12}{}\n", command.name, command.summary);
  }
  return help +
         "\nOptions:\n"
         "  -h, --help  show this help, or after a command its options and an example\n"
         "  --version   show the version and the commit\n\n"
         "Example:\n  kinksweep run jobs/quickstart.toml -o quickstart.h5\n\n"
         "Exit codes: 0 all done; 1 an error at run time; 2 bad input; 3 finished with failed\n"
         "points; 75 stopped early, run it again to go on.\n";
}

std::string command_help(const Command& command) {
  std::ostringstream options;
  options << options_of(command);
  return fmt::format("{}\n\nUsage: kinksweep {} {}\n\n{}\nExample:\n{}", command.summary,
                     command.name, command.usage, options.str(), indented(command.example));
}

}  // namespace kinksweep
