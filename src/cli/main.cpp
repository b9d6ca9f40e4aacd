#include <fmt/format.h>

#include <cstdio>

#include "cli/command_line.hpp"
#include "cli/errors.hpp"
#include "cli/output/progress_meter.hpp"
#include "support/error.hpp"
#include "support/launcher.hpp"
#include "support/version.hpp"

namespace kinksweep {
namespace {

ExitCode run_subcommand(const std::string& name, const std::vector<std::string>& words) {
  const Command* command = nullptr;
  po::variables_map arguments;
  const auto first_rank_speaks = [&] {
    return (command == nullptr || command->uses_mpi) && launcher_rank().value_or(0) > 0;
  };
  try {
    command = &find_command(name);
    arguments = parse_arguments(*command, words);
  } catch (const InputError&) {
    if (first_rank_speaks()) {
      let_lower_ranks_speak();
    }
    throw;
  }
  if (!arguments.contains("help")) {
    const PhaseMeter meter;
    const auto work = [&] { return command->run(arguments); };
    return command->holds_points ? holding_points(work) : work();
  }
  if (!first_rank_speaks()) {
    fmt::print("{}", command_help(*command));
  }
  return ExitCode::done;
}

ExitCode dispatch_words(const std::vector<std::string>& words) {
  if (words.empty()) {
    fmt::print(stderr, "{}", program_help());
    return ExitCode::bad_input;
  }
  const std::string& first = words.front();
  if (first == "--help" || first == "-h" || first == "help") {
    fmt::print("{}", words.size() > 1 ? command_help(find_command(words[1])) : program_help());
    return ExitCode::done;
  }
  if (first == "--version") {
    fmt::print("kinksweep {} (commit {})\n", program_version(), program_commit());
    return ExitCode::done;
  }
  return run_subcommand(first, {words.begin() + 1, words.end()});
}

}  // namespace
}  // namespace kinksweep

int main(int argc, char** argv) {
  using namespace kinksweep;
  return static_cast<int>(reporting_errors([&] {
    return dispatch_words({argv + 1, argv + argc});
  }));
}
