#include "archive/storage/owned_archive.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <system_error>
#include <utility>

namespace kinksweep {

OwnedArchive::OwnedArchive(std::filesystem::path path, Warn warn)
    : path_(std::move(path)), warn_(std::move(warn)), lock_(std::make_unique<WriterLock>(path_)) {
  if (std::filesystem::exists(path_)) {
    file_ = std::make_unique<Descriptor>(path_, O_RDONLY);
    note_build();
  }
}

const std::filesystem::path& OwnedArchive::follow() {
  if (is_lost()) {
    throw ArchiveLost(loss_);
  }
  const std::optional<std::filesystem::path> place = find();
  if (!place) {
    std::error_code unknown;
    lose(std::filesystem::exists(path_, unknown) ? "was replaced by another file"
                                                 : "was deleted, or moved out of reach");
  }
  if (!lock_->follow(*place)) {
    try {
      lock_ = std::make_unique<WriterLock>(*place);
    } catch (const std::runtime_error& error) {
      lose(fmt::format("could not be kept locked ({})", error.what()));
    }
  }
  if (std::exchange(path_, *place) != *place) {
    warn_("the archive was moved, and the work goes on in " + path_.string());
  }
  return path_;
}

const std::filesystem::path& OwnedArchive::check() {
  follow();
  // cp and scp keep the file that they overwrite, and change only its bytes.
  if (file_ && read_layout(*file_) != layout_) {
    lose("was overwritten by another program");
  }
  return path_;
}

void OwnedArchive::note_build() { layout_ = read_layout(*file_); }

void OwnedArchive::replace_with(std::unique_ptr<Descriptor>& file,
                                const std::filesystem::path& name) {
  check();
  if (!file->is_at(name)) {
    lose(fmt::format("lost its new version, {}", name.string()));
  }
  rename(name, path_);
  file_ = std::move(file);
  note_build();
  Descriptor(path_.parent_path(), O_RDONLY).sync();
}

std::optional<std::filesystem::path> OwnedArchive::find() const {
  std::error_code unknown;
  if (!file_) {
    return std::filesystem::exists(path_, unknown) ? std::nullopt : std::optional(path_);
  }
  const auto is_here = [&](const std::filesystem::path& place) {
    // NFS and FUSE give such names to a deleted file for as long as it is open.
    const std::string name = place.filename().string();
    return file_->is_at(place) && !is_symlink(place, unknown) &&
           (place == path_ || !(name.starts_with(".nfs") || name.starts_with(".fuse_hidden")));
  };
  if (is_here(path_)) {
    return path_;
  }
  // The kernel follows a move that was made on this host. For one made on another, look around.
  const std::filesystem::path own = fmt::format("/proc/self/fd/{}", static_cast<int>(*file_));
  if (const std::filesystem::path place = read_symlink(own, unknown); is_here(place)) {
    return place;
  }
  for (const auto& entry : std::filesystem::directory_iterator(path_.parent_path(), unknown)) {
    if (is_here(entry.path())) {
      return entry.path();
    }
  }
  return std::nullopt;
}

void OwnedArchive::lose(std::string_view fate) {
  loss_ = fmt::format(
      "{} {} while this command was writing it, so the command stops and writes nothing more. To "
      "go on, run it again on the archive that you want to keep",
      path_.string(), fate);
  throw ArchiveLost(loss_);
}

}  // namespace kinksweep
