#include "job/sections.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "job/limits.hpp"
#include "job/text.hpp"
#include "support/suggestion.hpp"

namespace kinksweep {
namespace {

const std::map<std::string, std::vector<std::string>>& section_keys() {
  static const std::map<std::string, std::vector<std::string>> keys = {
      {"lattice", {"preset", "dx", "dt", "half_width", "t_max", "sample_interval"}},
      {"checks", {"energy_tolerance"}},
      {"run", {"stop_early", "master_writes"}},
      {"sweep",
       {"model", "pair", "v0", "x0", "refine", "refine_windows", "refine_tolerance",
        "refine_max_points", "potential", "vacua"}}};
  return keys;
}

bool is_among(const std::string& key, const std::vector<std::string>& keys) {
  return std::ranges::find(keys, key) != keys.end();
}

const Setting* find_in(const Setting& document, std::string_view section, std::string_view key) {
  const Setting* table = document.find(section);
  return table == nullptr ? nullptr : table->find(key);
}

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

const std::vector<std::string>& sweep_keys() { return section_keys().at("sweep"); }

void refuse_misplaced_keys(const Setting& table, const std::vector<std::string>& known) {
  for (const Setting& item : table.items) {
    if (table.kind != Setting::Kind::table || is_among(item.key, known)) {
      continue;
    }
    if (item.key == "title") {
      item.place.refuse("title belongs to the whole job; put it above the first section");
    }
    for (const auto& [section, keys] : section_keys()) {
      if (section == table.key || !is_among(item.key, keys)) {
        continue;
      }
      const std::string header = section == "sweep" ? "[[sweep]]" : "[" + section + "]";
      item.place.refuse(fmt::format("{} belongs to {}; {}", item.key, header,
                                    item.place.has_lines ? "move it under that heading"
                                                         : "write " + section + "." + item.key));
    }
  }
}

void check_sections(const Setting& document) {
  const std::vector<std::string> top = {"title", "lattice", "checks", "run", "sweep"};
  refuse_misplaced_keys(document, top);
  for (const Setting& item : document.items) {
    if (item.kind != Setting::Kind::table && !is_among(item.key, top) &&
        !closest_name(item.key, top)) {
      item.place.refuse(fmt::format(
          "unknown key {}; a model's parameter goes {}", in_quotes(item.key),
          item.place.has_lines ? "under [[sweep]]" : "in sweep." + printable(item.key)));
    }
  }
  document.expect_keys(top);
  for (const auto& [section, keys] : section_keys()) {
    if (const Setting* table = document.find(section); table != nullptr && section != "sweep") {
      refuse_misplaced_keys(*table, keys);
      table->expect_keys(keys);
    }
  }
}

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

bool read_master_writes(const Setting& document) {
  const Setting* setting = find_in(document, "run", "master_writes");
  return setting != nullptr && setting->boolean();
}

std::string read_title(const Setting& document) {
  const Setting* title = document.find("title");
  if (title == nullptr) {
    return {};
  }
  if (title->text().size() > limits::title_bytes || title->text().find('\0') != std::string::npos) {
    title->place.refuse(
        fmt::format("the title must be text of at most {} bytes; shorten it", limits::title_bytes));
  }
  return title->text();
}

Place place_of_key(const std::string& key, const Setting& document, const Setting& sweep) {
  for (const Setting* setting : {sweep.find(key), find_in(document, "lattice", key)}) {
    if (setting != nullptr) {
      return setting->place;
    }
  }
  const Setting* lattice = document.find("lattice");
  if (lattice != nullptr && is_among(key, section_keys().at("lattice"))) {
    return lattice->place;
  }
  return sweep.place;
}

}  // namespace kinksweep
