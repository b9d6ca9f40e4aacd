#pragma once

#include <memory>

#include "cli/command.hpp"
#include "job/flags.hpp"

namespace kinksweep {

/// --model, --a2, --c2, --param NAME=VALUE, --potential and --vacua.
void add_model_options(po::options_description& options);

/// Those flags as the keys of a sweep, for load_point and load_models. Throws InputError.
Flags read_model_flags(const po::variables_map& arguments);

/// Throws InputError if --param has set the same key.
void add_flag(Flags& flags, const std::string& name, std::string_view value);

/// make_model, with its faults laid at the flags.
std::shared_ptr<const Model> model_from_flags(const ModelSpec& spec);

/// The value of --pair. Throws InputError.
Pair read_pair(const std::string& text);

}  // namespace kinksweep
