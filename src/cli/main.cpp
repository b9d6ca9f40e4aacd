#include <fmt/format.h>

#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <new>
#include <system_error>

#include "cli/command_line.hpp"
#include "support/error.hpp"
#include "support/version.hpp"

namespace kinksweep {
namespace {

// Read from the launcher's environment, since MPI has not started yet.
bool is_later_rank() {
  for (const char* name : {"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"}) {
    if (const char* rank = std::getenv(name)) {
      return std::string_view(rank) != "0";
    }
  }
  return false;
}

ExitCode run_subcommand(const Command& command, const std::vector<std::string>& words) {
  po::variables_map arguments;
  try {
    arguments = parse_arguments(command, words);
  } catch (const InputError&) {
    // Had a later rank failed first, the launcher could end the first before its message is out.
    if (command.uses_mpi && is_later_rank()) {
      return ExitCode::done;
    }
    throw;
  }
  if (arguments.contains("help")) {
    fmt::print("{}", command_help(command));
    return ExitCode::done;
  }
  return command.run(arguments);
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
  return run_subcommand(find_command(first), {words.begin() + 1, words.end()});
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
