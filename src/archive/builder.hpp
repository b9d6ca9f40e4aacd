#pragma once

#include <cstdint>

#include "archive/reader.hpp"
#include "archive/storage/owned_archive.hpp"

namespace kinksweep {

/// About how many bytes the archive takes with `spare_rows` more points.
double archive_bytes(const Contents& contents, std::int64_t spare_rows);

/// Makes the archive hold `contents`, with the series that it has for the finished points. A large
/// archive gets new tables beside its old ones; any other is written anew and renamed over the old.
/// A kill or an exception leaves the old contents or the new.
void build_archive(OwnedArchive& archive, Contents& contents, std::int64_t spare_rows = 0);

/// The same as a new file, with the series of `source`.
void build_archive_from(const ArchiveReader& source, OwnedArchive& archive, Contents& contents);

}  // namespace kinksweep
