#include "job/numerics.hpp"

#include <fmt/format.h>

#include "job/sections.hpp"

namespace kinksweep {
namespace {

void apply_preset(const Setting& preset, Lattice& lattice) {
  const std::string name = preset.choice({"paper", "fast", "draft"});
  const Lattice paper;
  lattice.dx = name == "draft" ? 0.025 : paper.dx;
  lattice.dt = name == "draft" ? 0.02 : name == "fast" ? 0.008 : paper.dt;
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
    if (const Setting* setting = find_in(document, section, key)) {
      value = setting->positive_number();
    }
  };
  if (const Setting* preset = find_in(document, "lattice", "preset")) {
    apply_preset(*preset, base.lattice);
    warn_of_hidden_preset(document, *preset, warnings);
  }
  read("lattice", "dx", base.lattice.dx);
  read("lattice", "dt", base.lattice.dt);
  read("lattice", "half_width", base.lattice.half_width);
  read("lattice", "t_max", base.lattice.t_max);
  read("lattice", "sample_interval", base.lattice.sample_interval);
  read("checks", "energy_tolerance", base.energy_tolerance);
  if (const Setting* stop_early = find_in(document, "run", "stop_early")) {
    base.stop_early = stop_early->boolean();
  }
  return base;
}

std::vector<std::string> settings_of(const Numerics& numerics) {
  std::vector<std::string> settings;
  each_field(numerics, [&](std::string_view name, auto value) {
    const char* section = name == "energy_tolerance" ? "checks"
                          : name == "stop_early"     ? "run"
                                                     : "lattice";
    settings.push_back(fmt::format("{}.{} = {}", section, name, value));
  });
  return settings;
}

}  // namespace kinksweep
