#include "archive/storage/replacement.hpp"

#include <fmt/format.h>
#include <linux/limits.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <algorithm>
#include <sstream>
#include <string>

#include "support/error.hpp"

namespace kinksweep {
namespace {

// A file system that lacks these refuses them, and then there is nothing to keep.
void copy_extended_attributes(const std::filesystem::path& original, const Descriptor& file) {
  // The folder may have given the new file an access list that the original does not have.
  fremovexattr(file, "system.posix_acl_access");
  std::string names(XATTR_LIST_MAX, '\0');
  names.resize(std::max<ssize_t>(listxattr(original.c_str(), names.data(), names.size()), 0));
  std::istringstream list(names);
  std::string value(XATTR_SIZE_MAX, '\0');
  for (std::string name; std::getline(list, name, '\0');) {
    if (!name.starts_with("user.") && !name.starts_with("system.")) {
      continue;
    }
    const ssize_t size = getxattr(original.c_str(), name.c_str(), value.data(), value.size());
    if (size >= 0) {
      fsetxattr(file, name.c_str(), value.data(), size, 0);
    }
  }
}

}  // namespace

std::filesystem::path follow_links(const std::filesystem::path& name) {
  constexpr int most_links = 40;
  std::filesystem::path path = absolute(name);
  for (int links = 0; is_symlink(path); ++links) {
    if (links == most_links) {
      throw InputError(
          fmt::format("{} is a loop of links; mend it, or give another name", name.string()));
    }
    path = path.parent_path() / read_symlink(path);
  }
  return weakly_canonical(path);
}

bool inherit_rights(const std::filesystem::path& original, const Descriptor& file) {
  struct stat old {};
  struct stat own {};
  if (stat(original.c_str(), &old) != 0 || fstat(file, &own) != 0) {
    return true;
  }
  // Only root may give a file away.
  const bool has_group = fchown(file, old.st_uid, old.st_gid) == 0 || own.st_gid == old.st_gid ||
                         fchown(file, static_cast<uid_t>(-1), old.st_gid) == 0;
  copy_extended_attributes(original, file);
  fchmod(file, old.st_mode & ALLPERMS);
  return has_group;
}

}  // namespace kinksweep
