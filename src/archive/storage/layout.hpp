#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "archive/storage/descriptor.hpp"

namespace kinksweep {

// What an archive holds in bytes that HDF5 leaves unused:
//
//     head | slot 0 | slot 1 | series | tables that found no slot | copy of the structure
//
// The head is HDF5's superblock and a Layout. The superblock names the root group in one slot, so
// writing the head, which lies in one disk sector, switches all tables at once.

inline constexpr std::uint64_t page_bytes = 4096;
inline constexpr std::uint64_t superblock_bytes = 96;
using Superblock = std::array<char, superblock_bytes>;

constexpr std::uint64_t next_page(std::uint64_t address) {
  return (address + page_bytes - 1) / page_bytes * page_bytes;
}

struct Layout {
  /// Counts the builds in this file.
  std::uint64_t generation = 0;
  /// 0 in a small archive, whose series follow its tables at once.
  std::uint64_t slot_bytes = 0;
  std::uint64_t slot_in_use = 0;
  std::uint64_t series_address = 0;
  /// Of the tables that found no slot.
  std::uint64_t bytes_after_series = 0;
  /// 0 until the copy is written.
  std::uint64_t copy_address = 0;
  std::uint64_t end = 0;
  /// The tables of earlier generations may have been overwritten. By this a reader whose lock no
  /// writer saw tells a change from damage.
  std::uint64_t oldest_intact = 0;

  bool operator==(const Layout&) const = default;
};

/// Nothing if the head is damaged, or the file is of format 1 or was repacked.
std::optional<Layout> read_layout(const Descriptor& file);
/// Where the superblock says that the file ends. Another program may have added to it.
std::uint64_t stated_end(const Descriptor& file);

void write_head(const Descriptor& file, const Superblock& superblock, const Layout& layout);
/// Leaves the superblock as it is.
void write_layout(const Descriptor& file, const Layout& layout);

struct Extent {
  std::uint64_t address;
  std::uint64_t size;
};

/// A part of HDF5's structure: all that is not the values of a dataset.
struct StructurePart {
  std::uint64_t address;
  std::string bytes;
};

std::uint64_t structure_copy_bytes(std::span<const Extent> structure);
void write_structure_copy(const Descriptor& file, std::uint64_t address,
                          std::span<const Extent> structure);
/// Nothing unless a whole copy starts there.
std::optional<std::vector<StructurePart>> read_structure_copy(const Descriptor& file,
                                                              std::uint64_t address);

}  // namespace kinksweep
