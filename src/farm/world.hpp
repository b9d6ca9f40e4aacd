#pragma once

#include <mpi.h>

#include <chrono>
#include <list>
#include <optional>
#include <string>
#include <vector>

#include "farm/messages.hpp"

namespace kinksweep {

struct Message {
  int rank;
  Tag tag;
  std::string body;
};

/// The ranks of this launch, or this process alone. It starts and ends MPI, and only its creator's
/// thread may use it. Nothing here blocks inside MPI, which would spin on a core.
class World {
 public:
  World();
  World(const World&) = delete;
  World& operator=(const World&) = delete;
  /// On the master, also tells the workers to quit.
  ~World();

  [[nodiscard]] int rank() const { return rank_; }
  [[nodiscard]] int size() const { return size_; }
  /// The cores of each rank; known on the master alone.
  [[nodiscard]] const std::vector<int>& cores() const { return cores_; }

  void send(int rank, Tag tag, std::string body = "");
  void tell_workers(Tag tag);
  /// The next message, if one is there. Those of one rank come in order.
  std::optional<Message> receive();
  /// Sleeps until there is one.
  Message await();

  /// How long to sleep before looking again: briefly while messages flow, up to `longest` after.
  [[nodiscard]] std::chrono::microseconds pause(std::chrono::microseconds longest) const;

  /// Ends every rank, for a failure inside a collective call that the others cannot be told of.
  [[noreturn]] void abort(const std::string& reason) const;

 private:
  struct Transfer {
    Message message;
    MPI_Request request = MPI_REQUEST_NULL;
  };

  [[nodiscard]] int own_cores() const;
  void start_receiving();
  void reap_sends();

  int rank_ = 0;
  int size_ = 1;
  std::vector<int> cores_;
  std::list<Transfer> outgoing_;
  std::list<Transfer> incoming_;
  std::chrono::steady_clock::time_point last_traffic_;
};

}  // namespace kinksweep
