#include "farm/launcher_guard.hpp"

#include <fmt/format.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <optional>
#include <set>
#include <sstream>
#include <string>
#include <thread>
#include <vector>

namespace kinksweep {
namespace {

constexpr int seconds_until_hang_up = 5;
constexpr int seconds_until_kill = 25;

struct Process {
  pid_t id = 0;
  pid_t parent = 0;
  std::string name;
  /// Tells it from a later process with the same id.
  std::string start_time;
};

/// Nothing if it has ended.
std::optional<Process> live_process(pid_t id) {
  std::string line;
  std::getline(std::ifstream(fmt::format("/proc/{}/stat", id)), line, '\0');
  const std::size_t opening = line.find('(');
  const std::size_t closing = line.rfind(')');
  if (closing == std::string::npos) {
    return std::nullopt;
  }
  Process process{.id = id, .name = line.substr(opening + 1, closing - opening - 1)};
  std::istringstream fields(line.substr(closing + 1));
  char state = 'Z';
  fields >> state >> process.parent;
  constexpr int fields_up_to_start_time = 18;
  for (int field = 0; field < fields_up_to_start_time; ++field) {
    fields >> process.start_time;
  }
  return state == 'Z' ? std::nullopt : std::optional(process);
}

bool is_alive(const Process& process) {
  const std::optional<Process> now = live_process(process.id);
  return now && now->start_time == process.start_time;
}

bool ends_within(const Process& process, int seconds) {
  constexpr int looks_a_second = 10;
  for (int look = 0; look < seconds * looks_a_second && is_alive(process); ++look) {
    std::this_thread::sleep_for(std::chrono::milliseconds(1000 / looks_a_second));
  }
  return !is_alive(process);
}

std::vector<int> numbered_entries(const std::string& folder) {
  std::vector<int> numbers;
  std::error_code gone;
  for (std::filesystem::directory_iterator entry(folder, gone), end; entry != end;
       entry.increment(gone)) {
    if (const std::string name = entry->path().filename(); name[0] >= '0' && name[0] <= '9') {
      numbers.push_back(std::stoi(name));
    }
  }
  return numbers;
}

/// mpirun, and the child of it that is this rank, or a script around it.
struct Lineage {
  Process launcher;
  Process rank;
};

std::optional<Lineage> find_lineage() {
  if (std::getenv("OMPI_COMM_WORLD_RANK") == nullptr) {
    return std::nullopt;
  }
  for (std::optional<Process> child = live_process(getpid()); child;) {
    const std::optional<Process> parent = live_process(child->parent);
    const std::string name = parent ? parent->name : "";
    if (name == "orted" || name == "prted") {
      break;
    }
    if (name.starts_with("mpirun") || name.starts_with("mpiexec") || name.ends_with("rterun")) {
      return Lineage{*parent, *child};
    }
    child = parent;
  }
  return std::nullopt;
}

/// 0 unless it is an internet socket.
in_port_t own_port(int socket) {
  // The port has the same place in an address of either version.
  sockaddr_in address{};
  socklen_t size = sizeof address;
  const bool known = getsockname(socket, reinterpret_cast<sockaddr*>(&address), &size) == 0;
  return known && (address.sin_family == AF_INET || address.sin_family == AF_INET6)
             ? address.sin_port
             : 0;
}

bool is_listening(int socket) {
  int listens = 0;
  socklen_t size = sizeof listens;
  return getsockopt(socket, SOL_SOCKET, SO_ACCEPTCONN, &listens, &size) == 0 && listens != 0;
}

// Ends the connections that daemons have made to it, as TCP's own timeout would in the end. It then
// exits as usual, with the run's code. This takes Linux 5.6, and the right to debug the process.
void hang_up([[maybe_unused]] const Process& launcher) {
#ifdef SYS_pidfd_getfd
  const long handle = syscall(SYS_pidfd_open, launcher.id, 0);
  std::set<in_port_t> ports;
  std::vector<int> connections;
  for (const int number : numbered_entries(fmt::format("/proc/{}/fd", launcher.id))) {
    const int copy = static_cast<int>(syscall(SYS_pidfd_getfd, handle, number, 0));
    if (own_port(copy) == 0) {
      close(copy);
    } else if (is_listening(copy)) {
      ports.insert(own_port(copy));
    } else {
      connections.push_back(copy);
    }
  }
  for (const int connection : connections) {
    if (ports.contains(own_port(connection))) {
      shutdown(connection, SHUT_RDWR);
    }
  }
#endif
}

std::vector<Process> children_of(const Process& parent) {
  std::vector<Process> children;
  for (const int id : numbered_entries("/proc")) {
    if (const auto process = live_process(id); process && process->parent == parent.id) {
      children.push_back(*process);
    }
  }
  return children;
}

void stand_guard(const Lineage& lineage) {
  // The launcher waits for the rank's pipes to close, and the next run for its lock.
  for (const int number : numbered_entries("/proc/self/fd")) {
    close(number);
  }
  if (!ends_within(lineage.rank, seconds_until_kill) ||
      ends_within(lineage.launcher, seconds_until_hang_up)) {
    return;
  }
  // Its ssh to the lost host would outlive it, and keep a pipe that reads its output open.
  const std::vector<Process> children = children_of(lineage.launcher);
  hang_up(lineage.launcher);
  if (!ends_within(lineage.launcher, seconds_until_kill - seconds_until_hang_up)) {
    // Any other signal makes it crash or wait.
    kill(lineage.launcher.id, SIGKILL);
  }
  for (const Process& child : children) {
    if (is_alive(child)) {
      kill(child.id, SIGKILL);
    }
  }
}

}  // namespace

void guard_against_hung_launcher() {
  const std::optional<Lineage> lineage = find_lineage();
  if (!lineage) {
    return;
  }
  // In a session of its own, the guard is not killed with the rank.
  const pid_t child = fork();
  if (child == 0) {
    if (setsid() >= 0 && fork() == 0) {
      stand_guard(*lineage);
    }
    std::_Exit(0);
  }
  if (child > 0) {
    waitpid(child, nullptr, 0);
  }
}

}  // namespace kinksweep
