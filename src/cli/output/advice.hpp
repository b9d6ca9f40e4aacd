#pragma once

#include <filesystem>

#include "archive/tally.hpp"

namespace kinksweep {

/// One line on the archive's points, and one on its open rerun.
void print_counts(const std::filesystem::path& archive, const Contents& contents,
                  const Tally& counts);

/// The failures by reason and the undecided points, each with the command that reruns them.
void print_advice(const std::filesystem::path& archive, const Contents& contents,
                  const Tally& counts);

/// "3, 4, 9", cut short after the first few.
std::string listed_ids(const std::vector<std::int64_t>& ids);

}  // namespace kinksweep
