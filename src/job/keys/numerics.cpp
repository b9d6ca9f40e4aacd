#include "job/keys/numerics.hpp"

#include <fmt/format.h>

#include "job/keys/sections.hpp"

namespace kinksweep {
namespace {

void apply_preset(const Setting& preset, Numerics& numerics) {
  const std::string name = preset.choice({"paper", "fast", "draft", "precise"});
  const Lattice paper;
  Lattice& lattice = numerics.lattice;
  lattice.scheme = paper.scheme;
  lattice.dx = name == "draft" ? 0.025 : paper.dx;
  lattice.dt = name == "draft" ? 0.02 : name == "fast" ? 0.008 : paper.dt;
  numerics.automatic = {};
  if (name == "precise") {
    numerics = on_precise_preset(numerics);
  }
}

// A preset given as a flag looks as if it should beat the file's own spacing, and does not.
void warn_of_hidden_preset(const Setting& document, const Setting& preset,
                           std::vector<std::string>& warnings) {
  for (const char* key : {"dx", "dt"}) {
    const Setting* spacing = find_in(document, "lattice", key);
    if (spacing != nullptr && spacing->place.has_lines && !preset.place.has_lines) {
      warnings.push_back(spacing->place.says(fmt::format(
          "{0} = {1} takes precedence over the preset; add --set lattice.{0}=... to change it", key,
          spacing->number())));
    }
  }
}

}  // namespace

Numerics read_numerics(const Setting& document, Numerics base, std::vector<std::string>& warnings) {
  const auto read = [&](std::string_view section, std::string_view key, double& value) {
    const Setting* setting = find_in(document, section, key);
    value = setting != nullptr ? setting->positive_number() : value;
    return setting != nullptr;
  };
  base = as_requested(base);
  if (const Setting* preset = find_in(document, "lattice", "preset")) {
    apply_preset(*preset, base);
    warn_of_hidden_preset(document, *preset, warnings);
  }
  base.automatic.dx &= !read("lattice", "dx", base.lattice.dx);
  base.automatic.dt &= !read("lattice", "dt", base.lattice.dt);
  base.automatic.half_width &= !read("lattice", "half_width", base.lattice.half_width);
  read("lattice", "t_max", base.lattice.t_max);
  read("lattice", "sample_interval", base.lattice.sample_interval);
  read("checks", "energy_tolerance", base.energy_tolerance);
  if (const Setting* stop_early = find_in(document, "run", "stop_early")) {
    base.stop_early = stop_early->boolean();
  }
  return base;
}

std::vector<std::string> settings_of(const Numerics& numerics) {
  const Lattice& lattice = numerics.lattice;
  const AutomaticLattice& automatic = numerics.automatic;
  const auto given = [](std::string_view key, double value, bool is_automatic) {
    return is_automatic ? fmt::format("lattice.{} left to the preset", key)
                        : fmt::format("lattice.{} = {}", key, value);
  };
  return {automatic.scheme ? "lattice.preset = \"precise\"" : "a preset other than \"precise\"",
          given("dx", lattice.dx, automatic.dx),
          given("dt", lattice.dt, automatic.dt),
          given("half_width", lattice.half_width, automatic.half_width),
          fmt::format("lattice.t_max = {}", lattice.t_max),
          fmt::format("lattice.sample_interval = {}", lattice.sample_interval),
          fmt::format("checks.energy_tolerance = {}", numerics.energy_tolerance),
          fmt::format("run.stop_early = {}", numerics.stop_early)};
}

}  // namespace kinksweep
