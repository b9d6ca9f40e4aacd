#pragma once

#include <functional>
#include <string>
#include <vector>

#include "archive/contents.hpp"

namespace kinksweep {

struct ExportedTable {
  std::string name;
  /// As CSV, on standard output.
  std::function<void(const Contents&)> print;
};

/// The archive's own tables, then the measured ones.
std::vector<ExportedTable> exported_tables();

}  // namespace kinksweep
