#pragma once

#include <cstdint>

#include "archive/contents.hpp"
#include "archive/storage/build_storage.hpp"

namespace kinksweep {

/// Writes all of an archive but its series, with `rows` rows of points and `width` sample times.
void write_tables(hid_t file, BuildStorage& storage, const Contents& contents, std::int64_t rows,
                  std::int64_t width);

}  // namespace kinksweep
