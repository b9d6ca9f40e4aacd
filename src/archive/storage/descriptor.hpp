#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace kinksweep {

/// A call to the file system has failed.
class FileError : public std::runtime_error {
 public:
  FileError(const std::string& message, int error_number)
      : std::runtime_error(message), number_(error_number) {}

  /// Its errno.
  [[nodiscard]] int number() const { return number_; }

 private:
  int number_;
};

/// The system's words for an errno, with a mend where it has one.
std::string reason_and_mend(int error_number);

/// Throws the FileError "cannot ACTION PATH: REASON; MEND".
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

  /// Whether `path` still leads to this file.
  [[nodiscard]] bool is_at(const std::filesystem::path& path) const;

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
