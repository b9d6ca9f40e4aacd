#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "farm/world.hpp"

namespace kinksweep {

/// The master's view of the other ranks. One that says nothing for too long is *silent*, until it
/// speaks again. If the master needs its reply meanwhile, it is *lost* for the rest of the run.
class Workers {
 public:
  using Warn = std::function<void(const std::string&)>;

  Workers(World& world, Warn warn);

  [[nodiscard]] World& world() { return world_; }
  /// Those that are not lost.
  [[nodiscard]] const std::set<int>& ranks() const { return ranks_; }
  /// Once true, no collective call can return.
  [[nodiscard]] bool any_lost() const { return !lost_.empty(); }

  void tell(Tag tag, const std::string& body = "");
  /// Starts the clock of silence anew, after a time in which no worker had to speak.
  void expect_replies();
  /// The next message of a worker that is not lost.
  std::optional<Message> receive();

  /// To be called often during a pass. Returns the ranks that have fallen silent since.
  std::vector<int> check();

  /// Hands all messages to `handle` until each worker has sent `reply` or is lost.
  void await_all(Tag reply, const std::function<void(const Message&)>& handle);

  /// Finds out who is still there, as late as can be before a collective call.
  void call_roll();

  /// Ends MPI on all ranks. If one is lost, that takes force, and the launcher exits with `code`.
  void dismiss(int code);

 private:
  bool is_silent(int rank);

  World& world_;
  Warn warn_;
  std::set<int> ranks_;
  std::set<int> silent_;
  std::set<int> lost_;
  double next_check_ = 0;
  double next_heartbeat_ = 0;
};

}  // namespace kinksweep
