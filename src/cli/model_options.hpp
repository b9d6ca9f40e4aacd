#pragma once

#include <map>
#include <string>

#include "cli/command.hpp"
#include "model/catalog.hpp"

namespace kinksweep {

/// --model, --a2, --c2, --param NAME=VALUE, --potential, --low-vacuum and --high-vacuum.
void add_model_options(po::options_description& options);

/// The model's flags, with exactly the parameters that it needs.
struct ModelArguments {
  /// Without parameters.
  ModelSpec spec;
  /// Each parameter as it was typed, by lower-case name, for a command that allows ranges.
  std::map<std::string, std::string> parameters;
};

// Each of these throws InputError, naming the flag.

ModelArguments read_model_arguments(const po::variables_map& arguments);

/// The model whose parameters are each a number or a fraction.
ModelSpec read_model_spec(const po::variables_map& arguments);

/// make_model, with its faults laid at the flags.
std::shared_ptr<const Model> model_from_flags(const ModelSpec& spec);

/// The flag that sets a key of KeyError: "--a2", "--potential", "--param r".
std::string flag_of(const std::string& key);

/// A number or a fraction, spelt as in a job file.
double read_number(const std::string& flag, const std::string& text);

/// The value of --pair.
Pair read_pair(const std::string& text);

}  // namespace kinksweep
