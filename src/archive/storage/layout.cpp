#include "archive/storage/layout.hpp"

#include <zlib.h>

#include <cstring>
#include <string_view>

namespace kinksweep {
namespace {

constexpr std::uint64_t layout_address = 256;
constexpr std::string_view layout_mark = "kinksweep layout";
constexpr std::string_view copy_mark = "kinksweep structure copy";

// A sealed record is its mark, its size, its checksum and its bytes.
struct Seal {
  std::uint64_t size;
  std::uint64_t checksum;
};

template <class Plain>
std::string_view raw_bytes(const Plain& value) {
  return {reinterpret_cast<const char*>(&value), sizeof value};
}

template <class Plain>
Plain from_raw_bytes(std::string_view bytes) {
  Plain value{};
  bytes.copy(reinterpret_cast<char*>(&value), sizeof value);
  return value;
}

std::string bytes_at(const Descriptor& file, std::uint64_t address, std::uint64_t size) {
  std::string bytes(size, '\0');
  file.read(address, bytes);
  return bytes;
}

Seal seal_of(std::string_view bytes) {
  return {bytes.size(), crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size())};
}

std::string sealed(std::string_view mark, std::string_view bytes) {
  return std::string(mark).append(raw_bytes(seal_of(bytes))).append(bytes);
}

std::optional<std::string> read_sealed(const Descriptor& file, std::uint64_t address,
                                       std::string_view mark) {
  const std::string start = bytes_at(file, address, mark.size() + sizeof(Seal));
  const auto seal = from_raw_bytes<Seal>(start.substr(mark.size()));
  if (!start.starts_with(mark) || seal.size > file.size()) {
    return std::nullopt;
  }
  std::string bytes = bytes_at(file, address + start.size(), seal.size);
  return seal_of(bytes).checksum == seal.checksum ? std::optional(std::move(bytes)) : std::nullopt;
}

}  // namespace

std::optional<Layout> read_layout(const Descriptor& file) {
  const auto bytes = read_sealed(file, layout_address, layout_mark);
  return bytes ? std::optional(from_raw_bytes<Layout>(*bytes)) : std::nullopt;
}

std::uint64_t stated_end(const Descriptor& file) {
  constexpr std::uint64_t end_in_superblock = 40;
  return from_raw_bytes<std::uint64_t>(bytes_at(file, end_in_superblock, sizeof(std::uint64_t)));
}

void write_head(const Descriptor& file, const Superblock& superblock, const Layout& layout) {
  std::string head(raw_bytes(superblock));
  head.resize(layout_address);
  file.write(0, head + sealed(layout_mark, raw_bytes(layout)));
}

void write_layout(const Descriptor& file, const Layout& layout) {
  file.write(layout_address, sealed(layout_mark, raw_bytes(layout)));
}

std::uint64_t structure_copy_bytes(std::span<const Extent> structure) {
  std::uint64_t bytes = copy_mark.size() + sizeof(Seal);
  for (const Extent& part : structure) {
    bytes += sizeof part + part.size;
  }
  return bytes;
}

void write_structure_copy(const Descriptor& file, std::uint64_t address,
                          std::span<const Extent> structure) {
  std::string bytes;
  for (const Extent& part : structure) {
    bytes.append(raw_bytes(part)).append(bytes_at(file, part.address, part.size));
  }
  file.write(address, sealed(copy_mark, bytes));
}

std::optional<std::vector<StructurePart>> read_structure_copy(const Descriptor& file,
                                                              std::uint64_t address) {
  const auto bytes = read_sealed(file, address, copy_mark);
  if (!bytes) {
    return std::nullopt;
  }
  std::vector<StructurePart> parts;
  for (std::string_view left = *bytes; left.size() >= sizeof(Extent);) {
    const auto extent = from_raw_bytes<Extent>(left);
    parts.push_back({extent.address, std::string(left.substr(sizeof extent, extent.size))});
    left.remove_prefix(sizeof extent + parts.back().bytes.size());
  }
  return parts;
}

}  // namespace kinksweep
