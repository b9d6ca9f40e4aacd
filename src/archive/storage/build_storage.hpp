#pragma once

#include <cstdint>
#include <vector>

#include "archive/storage/layout.hpp"
#include "archive/storage/storage.hpp"

namespace kinksweep {

/// Decides where the bytes of one build go, as layout.hpp describes, and writes them there. Nothing
/// that a reader can reach changes until commit(), but for the series.
class BuildStorage final : public hdf5::Storage {
 public:
  /// A smaller archive is copied in milliseconds, and not worth the room for slots.
  static constexpr std::uint64_t least_series_for_slots = 8 << 20;

  /// In an empty file. The slots leave room for the tables to grow by the factor `growth`.
  BuildStorage(const Descriptor& file, double growth);
  /// Beside the tables in use. With `slot_is_free` false, all goes after the series.
  BuildStorage(const Descriptor& file, const Layout& old, std::uint64_t series_bytes,
               bool slot_is_free);

  /// HDF5 asks for its heap of texts as if for values, so until now all counts as structure.
  void begin_tables() { in_tables_ = true; }
  /// What follows shares no disk block with what came before.
  void begin_page();
  /// The next values are the series.
  void expect_series() { expects_series_ = true; }
  /// Claims the disk for the series. Returns false if only writing them can.
  [[nodiscard]] bool reserve_series() const;

  /// Once HDF5 has closed the file: makes the new tables the archive's.
  void commit();

  std::uint64_t allocate(std::uint64_t size, bool for_values) override;
  [[nodiscard]] std::uint64_t end() const override;
  void read(std::uint64_t address, std::span<char> bytes) override;
  void write(std::uint64_t address, std::span<const char> bytes) override;

 private:
  void place_series(std::uint64_t size);
  [[nodiscard]] std::uint64_t copy_address() const;

  const Descriptor& file_;
  bool in_place_;
  double growth_ = 1;
  Layout layout_;
  Superblock superblock_{};
  std::uint64_t series_bytes_ = 0;
  /// The free part of the slot, and what has been placed after the series.
  std::uint64_t next_;
  std::uint64_t slot_end_;
  Extent after_series_{};
  std::vector<Extent> structure_;
  bool in_tables_ = false;
  bool expects_series_ = false;
};

}  // namespace kinksweep
