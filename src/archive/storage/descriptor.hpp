#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string_view>

namespace kinksweep {

/// Throws "cannot ACTION PATH: the system's reason", with a mend where the reason has one.
[[noreturn]] void throw_file_error(std::string_view action, const std::filesystem::path& path,
                                   int error_number);

/// An open POSIX file.
class Descriptor {
 public:
  /// `flags` are those of open(2).
  Descriptor(std::filesystem::path path, int flags);
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor();

  operator int() const { return number_; }

  [[nodiscard]] std::uint64_t size() const;
  void resize(std::uint64_t size) const;
  /// Claims the disk space of a range, and returns false if the file system cannot promise that.
  bool reserve(std::uint64_t address, std::uint64_t size) const;

  /// Gives zeros beyond the end.
  void read(std::uint64_t address, std::span<char> bytes) const;
  void write(std::uint64_t address, std::span<const char> bytes) const;

  /// Returns once what this node has written to the file is on the disk.
  void sync() const;

 private:
  std::filesystem::path path_;
  int number_;
};

}  // namespace kinksweep
