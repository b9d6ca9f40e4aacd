#include "archive/descriptor.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <stdexcept>
#include <utility>

namespace kinksweep {

void throw_file_error(std::string_view action, const std::filesystem::path& path,
                      int error_number) {
  std::string_view mend;
  if (error_number == ENOSPC || error_number == EDQUOT) {
    mend = "; free some space and run the command again";
  } else if (error_number == EACCES || error_number == EROFS || error_number == EPERM) {
    mend = "; make the archive and its folder writable and run the command again";
  }
  throw std::runtime_error(
      fmt::format("cannot {} {}: {}{}", action, path.string(), std::strerror(error_number), mend));
}

Descriptor::Descriptor(std::filesystem::path path, int flags)
    : path_(std::move(path)), number_(open(path_.c_str(), flags | O_CLOEXEC, 0666)) {
  if (number_ < 0) {
    throw_file_error((flags & O_ACCMODE) == O_RDONLY ? "open" : "write", path_, errno);
  }
}

Descriptor::~Descriptor() { close(number_); }

void Descriptor::sync() const {
  // Some file systems cannot sync a folder.
  if (fdatasync(number_) != 0 && errno != EINVAL) {
    throw_file_error("sync", path_, errno);
  }
}

}  // namespace kinksweep
