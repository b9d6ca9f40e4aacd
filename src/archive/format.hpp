#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "archive/hdf5/hdf5.hpp"

namespace kinksweep {

inline constexpr std::string_view format_name = "kinksweep";
/// The version that this program writes. It reads every earlier one too.
inline constexpr int format_version = 2;

inline constexpr const char* checksum_column = "checksum";
inline constexpr const char* columns_attribute = "columns";
inline constexpr std::string_view parameter_prefix = "parameter_";

int format_version_of(hid_t file);

/// Records which of a group's datasets are the table's columns, in the order of their checksum.
void list_columns(hid_t file, const std::string& group, const std::vector<std::string>& names);

/// That list, or the one that format 1 implies. Any other dataset in the group is the user's.
std::vector<std::string> listed_columns(hid_t file, const std::string& group);

/// The column of a model's parameter: the default model's go by their own names.
std::string parameter_column(const std::string& name);

}  // namespace kinksweep
