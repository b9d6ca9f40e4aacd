#include "job/keys/sections.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "initial/initial_data.hpp"
#include "job/limits.hpp"
#include "job/syntax/text.hpp"
#include "resonance/refinement.hpp"
#include "support/suggestion.hpp"

namespace kinksweep {
namespace {

std::vector<std::string> keys_of_a_sweep() {
  std::vector<std::string> keys = {"model", "v0"};
  const auto add = [&](const char* name, const auto& /*value*/) { keys.emplace_back(name); };
  const InitialData initial;
  const Refinement refinement;
  each_field(initial, add);
  each_field(refinement, add);
  std::erase(keys, "lattice_error");
  keys.insert(keys.end(), {"backdrop_until", "potential", "vacua"});
  return keys;
}

const std::map<std::string, std::vector<std::string>>& section_keys() {
  static const std::map<std::string, std::vector<std::string>> keys = {
      {"lattice", {"preset", "dx", "dt", "half_width", "t_max", "sample_interval"}},
      {"checks", {"energy_tolerance", "lattice_error"}},
      {"run", {"stop_early", "master_writes"}},
      {"sweep", keys_of_a_sweep()}};
  return keys;
}

bool is_among(const std::string& key, const std::vector<std::string>& keys) {
  return std::ranges::find(keys, key) != keys.end();
}

}  // namespace

const Setting* find_in(const Setting& document, std::string_view section, std::string_view key) {
  const Setting* table = document.find(section);
  return table == nullptr ? nullptr : table->find(key);
}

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

void refuse_checks_of_a_scan(const Setting& document) {
  if (const Setting* check = find_in(document, "checks", "lattice_error")) {
    check->place.refuse("lattice_error checks a whole scan; give it to kinksweep run");
  }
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
