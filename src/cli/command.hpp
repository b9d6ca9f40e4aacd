#pragma once

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/value_semantic.hpp>
#include <boost/program_options/variables_map.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace kinksweep {

namespace po = boost::program_options;

enum class ExitCode { done = 0, error = 1, bad_input = 2, failed_points = 3, stopped_early = 75 };

struct Command {
  std::string_view name;
  /// One line for the list of commands.
  std::string_view summary;
  /// What follows the name in the usage line.
  std::string_view usage;
  std::string_view example;
  /// The required positional arguments, in order; each is read as a string under its name.
  std::vector<std::string> positionals;
  void (*add_options)(po::options_description& options);
  ExitCode (*run)(const po::variables_map& arguments);
  /// Every rank of a launch reads the command line, so the first speaks for all.
  bool uses_mpi = false;
  /// Its memory goes to the rows of a job or an archive.
  bool holds_points = false;
};

/// Every command, by name.
const std::vector<Command>& commands();

/// The flags of a command, with --help.
po::options_description options_of(const Command& command);

/// A subcommand's file defines one of these to join the list.
struct Registration {
  explicit Registration(Command command);
};

}  // namespace kinksweep
