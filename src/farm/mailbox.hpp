#pragma once

#include <mpi.h>

#include <chrono>
#include <cstddef>
#include <deque>
#include <list>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "farm/messages.hpp"
#include "farm/silence_timer.hpp"

namespace kinksweep {

struct Message {
  int rank;
  Tag tag;
  std::string body;
};

/// Messages of any length to and from the other ranks. Nothing here blocks inside MPI, which would
/// spin on a core, and a rank that freezes in the middle of a message holds up no other.
class Mailbox {
 public:
  /// MPI counts bytes in an int, so a longer message travels in pieces. Each shows that its sender
  /// is alive.
  static constexpr std::size_t piece_bytes = std::size_t{1} << 20;

  explicit Mailbox(SilenceTimer silence) : silence_(std::move(silence)) {}

  void send(int rank, Tag tag, std::string body = "");
  /// The next message, if one is there. Those of one rank come in order.
  std::optional<Message> receive();
  /// Sleeps until there is one.
  Message await();
  /// Sleeps until everything sent has left.
  void flush();

  /// How long to sleep before looking again: briefly while messages flow, up to `longest` after.
  [[nodiscard]] std::chrono::microseconds pause(std::chrono::microseconds longest) const;

  [[nodiscard]] SilenceTimer& silence() { return silence_; }

 private:
  struct Outgoing {
    std::string body;
    std::vector<MPI_Request> pieces;
  };
  struct Piece {
    Tag tag;
    std::string bytes;
    MPI_Request request = MPI_REQUEST_NULL;
  };
  struct Incoming {
    std::string body_so_far;
    std::list<Piece> pieces;
  };

  void start_receiving();
  void join_pieces(int rank, Incoming& incoming);
  void reap_sends();

  SilenceTimer silence_;
  std::list<Outgoing> outgoing_;
  /// By sender, for those with a message on its way.
  std::map<int, Incoming> incoming_;
  std::deque<Message> arrived_;
  std::chrono::steady_clock::time_point last_traffic_;
};

}  // namespace kinksweep
