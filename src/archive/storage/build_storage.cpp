#include "archive/storage/build_storage.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>
#include <string>
#include <utility>

namespace kinksweep {

BuildStorage::BuildStorage(const Descriptor& file, double growth)
    : file_(file),
      in_place_(false),
      growth_(growth),
      next_(page_bytes),
      slot_end_(std::numeric_limits<std::uint64_t>::max()) {}

BuildStorage::BuildStorage(const Descriptor& file, const Layout& old, std::uint64_t series_bytes,
                           bool slot_is_free)
    : file_(file),
      in_place_(true),
      layout_{old.generation + 1, old.slot_bytes, 1 - old.slot_in_use, old.series_address},
      series_bytes_(series_bytes),
      next_(page_bytes + layout_.slot_in_use * old.slot_bytes),
      slot_end_(next_ + (slot_is_free ? old.slot_bytes : 0)),
      after_series_{next_page(std::max(file.size(), old.series_address + series_bytes)), 0} {
  // The tables in use last through this build, unless some of them lie after the series.
  layout_.oldest_intact =
      slot_is_free ? old.generation + (old.bytes_after_series > 0 ? 1 : 0) : old.oldest_intact;
  // Growing series overwrite the old copy of the structure.
  Layout without_copy = old;
  without_copy.oldest_intact = slot_is_free ? old.generation : old.oldest_intact;
  without_copy.copy_address = 0;
  write_layout(file, without_copy);
}

std::uint64_t BuildStorage::allocate(std::uint64_t size, bool for_values) {
  if (structure_.empty()) {
    assert(size == superblock_bytes);
    structure_.push_back({0, size});
    return 0;
  }
  if (for_values && std::exchange(expects_series_, false)) {
    place_series(size);
    return layout_.series_address;
  }
  // An aligned status or counter never straddles a page, so a kill cannot tear it.
  size = (size + 15) / 16 * 16;
  std::uint64_t address = next_;
  if (after_series_.size == 0 && next_ + size <= slot_end_) {
    next_ += size;
  } else {
    address = after_series_.address + after_series_.size;
    after_series_.size += size;
  }
  if (for_values && in_tables_) {
    return address;
  }
  if (Extent& last = structure_.back(); last.address + last.size == address) {
    last.size += size;
  } else {
    structure_.push_back({address, size});
  }
  return address;
}

void BuildStorage::begin_page() {
  next_ = next_page(next_);
  after_series_.size = next_page(after_series_.size);
}

void BuildStorage::place_series(std::uint64_t size) {
  if (in_place_) {
    assert(size == series_bytes_);
    return;
  }
  const std::uint64_t tables = next_page(next_) - page_bytes;
  // Slots pay only where the series outweigh the tables.
  if (size >= std::max(least_series_for_slots, 2 * tables)) {
    layout_.slot_bytes = next_page(std::llround(growth_ * static_cast<double>(tables)));
  }
  slot_end_ = page_bytes + std::max(tables, layout_.slot_bytes);
  layout_.series_address = slot_end_ + layout_.slot_bytes;
  series_bytes_ = size;
  after_series_.address = next_page(layout_.series_address + size);
}

bool BuildStorage::reserve_series() const {
  return file_.reserve(layout_.series_address, series_bytes_);
}

std::uint64_t BuildStorage::copy_address() const {
  return next_page(after_series_.size > 0
                       ? after_series_.address + after_series_.size
                       : std::max(next_, layout_.series_address + series_bytes_));
}

std::uint64_t BuildStorage::end() const {
  return structure_.empty() ? 0 : copy_address() + structure_copy_bytes(structure_);
}

void BuildStorage::read(std::uint64_t address, std::span<char> bytes) {
  file_.read(address, bytes);
}

void BuildStorage::write(std::uint64_t address, std::span<const char> bytes) {
  if (address == 0) {
    assert(bytes.size() == superblock_.size());
    std::ranges::copy(bytes, superblock_.begin());
    return;
  }
  if (!in_place_ || bytes.size() < page_bytes || !file_.reserve(address, bytes.size())) {
    file_.write(address, bytes);
    return;
  }
  // The slot holds the tables of the build before last, of which most is the same.
  std::string old(bytes.size(), '\0');
  file_.read(address, old);
  const auto is_same = [&](std::size_t start) {
    const auto page = bytes.subspan(start, std::min<std::size_t>(page_bytes, bytes.size() - start));
    return std::equal(page.begin(), page.end(), old.data() + start);
  };
  for (std::size_t start = 0; start < bytes.size(); start += page_bytes) {
    const std::size_t first = start;
    while (start < bytes.size() && !is_same(start)) {
      start += page_bytes;
    }
    file_.write(address + first, bytes.subspan(first, std::min(start, bytes.size()) - first));
  }
}

void BuildStorage::commit() {
  check();
  layout_.bytes_after_series = after_series_.size;
  layout_.end = end();
  file_.reserve(copy_address(), end() - copy_address());
  file_.resize(std::max(file_.size(), end()));
  if (in_place_) {
    file_.sync();
  }
  write_head(file_, superblock_, layout_);
  if (in_place_) {
    file_.sync();
  }
  // Only now may the old tables and spare rows be overwritten.
  write_structure_copy(file_, copy_address(), structure_);
  file_.resize(end());
  if (in_place_) {
    file_.sync();
  }
  layout_.copy_address = copy_address();
  write_layout(file_, layout_);
  file_.sync();
}

}  // namespace kinksweep
