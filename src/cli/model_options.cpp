#include "cli/model_options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "job/syntax/text.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

constexpr std::array plain_model_flags{"model", "a2", "c2", "potential", "vacua"};

void add_named_parameter(Flags& flags, std::string_view setting) {
  const std::size_t equals = setting.find('=');
  const std::string name(trimmed(setting.substr(0, equals)));
  if (equals == std::string_view::npos || name.empty()) {
    throw InputError(fmt::format("--param {}: write NAME=VALUE, as in r=1.5", printable(setting)));
  }
  add_flag(flags, name, setting.substr(equals + 1));
}

}  // namespace

void add_flag(Flags& flags, const std::string& name, std::string_view value) {
  if (!flags.emplace(name, value).second) {
    throw InputError(fmt::format("--param: {} is given twice; keep one", printable(name)));
  }
}

void add_model_options(po::options_description& options) {
  const auto text = [](const char* name) { return po::value<std::string>()->value_name(name); };
  const std::string models =
      fmt::format("one of {}; by default piecewise", fmt::join(model_names(), ", "));
  auto add = options.add_options();
  add("model", text("NAME"), models.c_str());
  add("a2", text("X"), "piecewise: the squared mass of the vacuum at 0");
  add("c2", text("X"), "piecewise: the squared mass of the outer vacua");
  add("param", po::value<std::vector<std::string>>()->value_name("NAME=X"),
      "any parameter of the model, such as r=1.5; may be repeated");
  add("potential", text("FORMULA"), "custom: V(phi)");
  add("vacua", text("LOW,HIGH"), "custom: the two vacua that the kink joins");
}

Flags read_model_flags(const po::variables_map& arguments) {
  Flags flags;
  for (const char* name : plain_model_flags) {
    if (arguments.contains(name)) {
      flags[name] = arguments[name].as<std::string>();
    }
  }
  if (arguments.contains("param")) {
    for (const std::string& setting : arguments["param"].as<std::vector<std::string>>()) {
      add_named_parameter(flags, setting);
    }
  }
  return flags;
}

std::shared_ptr<const Model> model_from_flags(const ModelSpec& spec) {
  try {
    return make_model(spec);
  } catch (const KeyError& error) {
    const bool plain = std::ranges::find(plain_model_flags, error.key()) != plain_model_flags.end();
    throw InputError(fmt::format("--{}{}: {}", plain ? "" : "param ", error.key(), error.what()));
  }
}

Pair read_pair(const std::string& text) {
  if (const auto pair = value_named<Pair>(lower_case(trimmed(text)))) {
    return *pair;
  }
  throw InputError(fmt::format("--pair: there is no pair {}; {}", in_quotes(text),
                               suggest_name(text, {"kink-antikink", "antikink-kink"})));
}

}  // namespace kinksweep
