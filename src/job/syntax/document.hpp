#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "job/syntax/setting.hpp"

namespace kinksweep {

// Each of these throws InputError.

/// The top table of decoded TOML text.
Setting parse_document(std::string_view text, const Place& file);

/// The value of a flag: TOML if it starts with a bracket or a quote, and otherwise plain text.
Setting parse_value(std::string_view text, std::string key, const Place& flag);

/// Applies each KEY=VALUE in turn. A dotted key reaches every table of a list of tables.
void apply_overrides(Setting& document, const std::vector<std::string>& overrides);

/// Adds the entry, whose key is plain_key(typed), and refuses one that the table has already. Keys
/// of a sweep that differ only in case keep their case.
void add_setting(Setting& table, Setting entry, std::string_view typed);

/// Adds the entry to a table, in place of any with its key.
void put_setting(Setting& table, Setting entry);

}  // namespace kinksweep
