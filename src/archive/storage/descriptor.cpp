#include "archive/storage/descriptor.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <utility>

namespace kinksweep {

std::string reason_and_mend(int error_number) {
  std::string_view mend = "mend that";
  if (error_number == ENOSPC || error_number == EDQUOT) {
    mend = "free some space";
  } else if (error_number == EACCES || error_number == EROFS || error_number == EPERM) {
    mend = "make the archive and its folder writable";
  } else if (error_number == ESTALE) {
    mend = "another host has replaced the file, so wait a moment";
  }
  return fmt::format("{}; {} and run the command again", std::strerror(error_number), mend);
}

void throw_file_error(std::string_view action, const std::filesystem::path& path,
                      int error_number) {
  throw FileError(
      fmt::format("cannot {} {}: {}", action, path.string(), reason_and_mend(error_number)),
      error_number);
}

Descriptor::Descriptor(std::filesystem::path path, int flags)
    : path_(std::move(path)), number_(open(path_.c_str(), flags | O_CLOEXEC, 0666)) {
  if (number_ < 0) {
    throw_file_error((flags & O_ACCMODE) == O_RDONLY ? "open" : "write", path_, errno);
  }
}

Descriptor::~Descriptor() { close(number_); }

bool Descriptor::is_at(const std::filesystem::path& path) const {
  struct stat named {};
  struct stat held {};
  return stat(path.c_str(), &named) == 0 && fstat(number_, &held) == 0 &&
         named.st_ino == held.st_ino && named.st_dev == held.st_dev;
}

std::uint64_t Descriptor::size() const {
  struct stat status {};
  if (fstat(number_, &status) != 0) {
    throw_file_error("read", path_, errno);
  }
  return status.st_size;
}

void Descriptor::resize(std::uint64_t size) const {
  if (ftruncate(number_, static_cast<off_t>(size)) != 0) {
    throw_file_error("write", path_, errno);
  }
}

bool Descriptor::reserve(std::uint64_t address, std::uint64_t size) const {
  while (size > 0 &&
         fallocate(number_, 0, static_cast<off_t>(address), static_cast<off_t>(size)) != 0) {
    if (errno == EOPNOTSUPP || errno == ENOSYS || errno == EINVAL) {
      return false;
    }
    if (errno != EINTR) {
      throw_file_error("write", path_, errno);
    }
  }
  return true;
}

void Descriptor::read(std::uint64_t address, std::span<char> bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = pread(number_, bytes.data(), bytes.size(), static_cast<off_t>(address));
    if (count < 0) {
      throw_file_error("read", path_, errno);
    }
    if (count == 0) {
      std::ranges::fill(bytes, 0);
      return;
    }
    bytes = bytes.subspan(count);
    address += count;
  }
}

void Descriptor::write(std::uint64_t address, std::span<const char> bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = pwrite(number_, bytes.data(), bytes.size(), static_cast<off_t>(address));
    if (count < 0) {
      throw_file_error("write", path_, errno);
    }
    bytes = bytes.subspan(count);
    address += count;
  }
}

void Descriptor::sync() const {
  // Some file systems cannot sync a folder.
  if (fdatasync(number_) != 0 && errno != EINVAL) {
    throw_file_error("sync", path_, errno);
  }
}

}  // namespace kinksweep
