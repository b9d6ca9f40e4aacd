#pragma once

#include <cstddef>

/// Far above real use, and checked before anything of that size is allocated. Counts are reals
/// because a product of axes may overflow any integer.
namespace kinksweep::limits {

inline constexpr std::size_t file_bytes = std::size_t{1} << 20;
/// Of lists and tables, and of the parts of a dotted key.
inline constexpr std::size_t nesting = 8;
/// Of one table.
inline constexpr std::size_t keys = 1000;
inline constexpr std::size_t title_bytes = 1000;
/// In a job, with the whole budget of each refined scan.
inline constexpr double points = 1e7;
inline constexpr double scans = 1e6;
/// In one collision.
inline constexpr std::size_t kinks = 1000;
inline constexpr double sites = 1e8;
inline constexpr double steps = 1e10;
inline constexpr double samples = 1e7;
/// Of the centre series of all points.
inline constexpr double archive_bytes = 4e12;

}  // namespace kinksweep::limits
