#include <fmt/format.h>

#include <cstdio>
#include <iostream>
#include <new>
#include <system_error>

#include "cli/command_line.hpp"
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
    // Were a later rank to fail, the launcher could end the first before its message is out.
    if (first_rank_speaks()) {
      return ExitCode::done;
    }
    throw;
  }
  if (!arguments.contains("help")) {
    return command->run(arguments);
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

// Without this, an export to a full disk would pass for a whole table.
void finish_standard_output() {
  if (std::fflush(stdout) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
  }
  if (std::ferror(stdout) != 0 || !std::cout.flush()) {
    throw std::runtime_error("cannot write to standard output; what it received is incomplete");
  }
}

int end_with_error(ExitCode code, const char* message) {
  std::fprintf(stderr, "kinksweep: %s\n", message);
  return static_cast<int>(code);
}

}  // namespace
}  // namespace kinksweep

int main(int argc, char** argv) {
  using namespace kinksweep;
  try {
    const ExitCode code = dispatch_words({argv + 1, argv + argc});
    finish_standard_output();
    return static_cast<int>(code);
  } catch (const InputError& error) {
    return end_with_error(ExitCode::bad_input, error.what());
  } catch (const po::error& error) {
    return end_with_error(ExitCode::bad_input, error.what());
  } catch (const std::bad_alloc&) {
    return end_with_error(ExitCode::error, "out of memory; use fewer threads or a smaller lattice");
  } catch (const std::exception& error) {
    return end_with_error(ExitCode::error, error.what());
  }
}
