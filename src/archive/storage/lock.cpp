#include "archive/storage/lock.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <fstream>
#include <stdexcept>

#include "archive/storage/replacement.hpp"
#include "archive/storage/shared_file.hpp"
#include "archive/storage/ticker.hpp"
#include "support/phase.hpp"

namespace kinksweep {
namespace {

constexpr std::chrono::milliseconds beat_period(1000);

std::filesystem::path lock_path(std::filesystem::path archive) { return archive += ".lock"; }

std::string on_this_host() {
  std::array<char, 256> name{};
  gethostname(name.data(), name.size() - 1);
  return fmt::format(" on {}", name.data());
}

// Opening it anew each time makes NFS fetch it.
std::string lock_text(const std::filesystem::path& lock) {
  std::string text;
  std::getline(std::ifstream(lock), text, '\0');
  return text;
}

bool is_beating(const std::filesystem::path& lock) {
  constexpr int looks_a_beat = 10;
  const std::string first = lock_text(lock);
  WorkPhase phase("seconds spent watching another host's lock", 4);
  for (int look = 1; phase.done() < phase.total(); ++look) {
    std::this_thread::sleep_for(beat_period / looks_a_beat);
    if (lock_text(lock) != first) {
      return true;
    }
    phase.advance(look % looks_a_beat == 0 ? 1 : 0);
  }
  return false;
}

[[noreturn]] void refuse_second_writer(const std::filesystem::path& archive) {
  const std::string holder = lock_holder(archive);
  throw std::runtime_error(
      fmt::format("{} is locked: {} is writing it; wait for that run to end, or stop it",
                  archive.string(), holder.empty() ? "another process" : holder));
}

}  // namespace

WriterLock::WriterLock(const std::filesystem::path& archive)
    : path_(lock_path(archive)), holder_(fmt::format("process {}{}", getpid(), on_this_host())) {
  const bool has_flock = acquire(archive);
  const std::string previous = lock_holder(archive);
  const bool surely_gone = previous.empty() || (has_flock && previous.ends_with(on_this_host()));
  if (!surely_gone && is_beating(path_)) {
    refuse_second_writer(archive);
  }
  if (!previous.empty()) {
    remove_open_mpi_locks(archive);
  }
  // Whoever may write the archive must be able to take over a lock that a kill has left.
  if (access(archive.c_str(), W_OK) == 0) {
    inherit_rights(archive, *file_);
  }
  if (ftruncate(*file_, 0) != 0 || !stamp(0)) {
    const int reason = errno;
    unlink(path_.c_str());
    throw_file_error("write", path_, reason);
  }
  heartbeat_ =
      start_ticker(beat_period, [this, beat = 0L]() mutable { static_cast<void>(stamp(++beat)); });
}

// If the user has removed our file, the name may be another run's by now.
WriterLock::~WriterLock() {
  if (is_in_place()) {
    unlink(path_.c_str());
  }
}

bool WriterLock::follow(const std::filesystem::path& archive) {
  if (!file_->is_at(lock_path(archive))) {
    return false;
  }
  path_ = lock_path(archive);
  return true;
}

bool WriterLock::acquire(const std::filesystem::path& archive) {
  // A holder whose archive has just been moved or deleted lets go once it has noticed.
  constexpr int looks_a_beat = 10;
  int looks_left = 3 * looks_a_beat;
  while (true) {
    file_.emplace(path_, O_RDWR | O_CREAT);
    if (flock(*file_, LOCK_EX | LOCK_NB) == 0) {
      // The last holder may have removed the file between our opening and locking it.
      if (is_in_place()) {
        return true;
      }
    } else if (errno != EWOULDBLOCK) {
      return false;
    } else if (exists(archive) || looks_left-- == 0) {
      refuse_second_writer(archive);
    } else {
      std::this_thread::sleep_for(beat_period / looks_a_beat);
    }
  }
}

bool WriterLock::stamp(long beat) const {
  const std::string text = fmt::format("{}\n{}\n", holder_, beat);
  return pwrite(*file_, text.data(), text.size(), 0) == std::ssize(text) && fdatasync(*file_) == 0;
}

std::string lock_holder(const std::filesystem::path& archive) {
  const std::string text = lock_text(lock_path(archive));
  return text.substr(0, text.find('\n'));
}

}  // namespace kinksweep
