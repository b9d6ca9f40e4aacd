#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "job/job.hpp"

namespace kinksweep {

/// Keys of a sweep, as typed after --KEY on a command line.
using Flags = std::map<std::string, std::string>;

struct SinglePoint {
  Scan scan;
  std::shared_ptr<const Model> model;
  Collision collision;
  std::vector<std::string> warnings;
};

/// One collision, checked like a job that holds nothing else. Throws InputError.
SinglePoint load_point(const Flags& flags, const std::vector<std::string>& overrides);

/// The product of the parameters' axes, the last by name varying fastest. The overrides are
/// sweep.KEY=VALUE. Throws InputError; the values themselves are checked by make_model.
std::vector<ModelSpec> load_models(const Flags& flags, const std::vector<std::string>& overrides);

}  // namespace kinksweep
