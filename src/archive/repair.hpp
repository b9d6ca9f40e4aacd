#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "archive/contents.hpp"
#include "archive/storage/owned_archive.hpp"

namespace kinksweep {

struct Repair {
  /// Where the damaged file now is.
  std::filesystem::path original;
  /// What the archive now holds; nothing if no point could be saved, and there is no archive.
  std::optional<Contents> contents;
  /// The points whose results were lost, by their new ids. They are pending.
  std::vector<std::int64_t> points_to_compute;
  /// Points of which not even the plan was left. The later ones have moved up.
  std::int64_t forgotten_points = 0;
  std::vector<std::string> damaged_parts;
};

/// Writes the archive anew from whatever is whole, and keeps the damaged file beside it. Returns
/// nothing, and changes nothing, if it is not damaged.
std::optional<Repair> repair_archive(OwnedArchive& archive);

}  // namespace kinksweep
