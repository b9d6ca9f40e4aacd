#pragma once

#include <string>
#include <vector>

#include "job/syntax/setting.hpp"

namespace kinksweep {

// The sections of a job that hold for all its points. Each function throws InputError.

/// Refuses an unknown key at the top or in [lattice], [checks] or [run].
void check_sections(const Setting& document);

/// Refuses a key that belongs to another section, and says which.
void refuse_misplaced_keys(const Setting& table, const std::vector<std::string>& known);

/// The setting section.key, or null.
const Setting* find_in(const Setting& document, std::string_view section, std::string_view key);

/// For a single point, which such a check cannot apply to.
void refuse_checks_of_a_scan(const Setting& document);

bool read_master_writes(const Setting& document);

std::string read_title(const Setting& document);

/// Where `key` was written, in the sweep or in [lattice], or else where it would go.
Place place_of_key(const std::string& key, const Setting& document, const Setting& sweep);

/// The keys of a sweep, but for its model's parameters.
const std::vector<std::string>& sweep_keys();

}  // namespace kinksweep
