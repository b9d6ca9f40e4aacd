#include "cli/command.hpp"

#include <algorithm>

namespace kinksweep {
namespace {

std::vector<Command>& registry() {
  static std::vector<Command> registered;
  return registered;
}

}  // namespace

const std::vector<Command>& commands() { return registry(); }

po::options_description options_of(const Command& command) {
  constexpr unsigned line_length = 100;
  po::options_description options("Options", line_length);
  if (command.add_options != nullptr) {
    command.add_options(options);
  }
  options.add_options()("help,h", "show this help");
  return options;
}

Registration::Registration(Command command) {
  const auto place = std::ranges::lower_bound(registry(), command.name, {}, &Command::name);
  registry().insert(place, std::move(command));
}

}  // namespace kinksweep
