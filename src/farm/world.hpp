#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "farm/mailbox.hpp"
#include "farm/timeouts.hpp"
#include "farm/watchdog.hpp"
#include "solver/simd/instruction_set.hpp"

namespace kinksweep {

/// What a rank runs on. It travels as its bytes.
struct Machine {
  std::array<char, 256> host{};
  int cores = 1;
  /// Empty if KINKSWEEP_ISA asks for one that it lacks.
  std::optional<InstructionSet> instruction_set;
};

/// The ranks of this launch, or this process alone. It starts MPI, and only its creator's thread
/// may use it. From its creation on, the process ends on time whatever it waits for.
class World {
 public:
  explicit World(const Timeouts& timeouts);

  [[nodiscard]] int rank() const { return rank_; }
  [[nodiscard]] int size() const { return size_; }
  /// Of each rank. A worker knows only the master's.
  [[nodiscard]] const std::vector<Machine>& machines() const { return machines_; }
  /// Such as "rank 2 on node17".
  [[nodiscard]] std::string name(int rank) const;

  [[nodiscard]] Mailbox& mail() { return mail_; }
  [[nodiscard]] const Timeouts& timeouts() const { return timeouts_; }
  /// Whether a signal has come, or the walltime is over.
  [[nodiscard]] bool must_stop() const;
  /// Whether a stop leaves more time for reading the series back.
  [[nodiscard]] bool has_time_to_check();

  /// Seconds to add before giving up, so that one rank speaks for all: the master, or else rank 1.
  [[nodiscard]] double wait_for_lower_ranks() const;
  /// Runs a step that needs every rank, and gives up if it does not return.
  void collectively(const std::string& activity, const std::function<void()>& step);

  /// Collective. The master gets the text of each rank, and the others get none.
  std::vector<std::string> gather(const std::string& text);

  /// Ends MPI. Collective.
  void finalize();
  /// Ends every rank, also those that do not answer. The launcher exits with `code`.
  [[noreturn]] static void abort(int code);
  /// The same for a failure inside a collective call, which the others cannot be told of.
  [[noreturn]] void fail(const std::string& reason) const;

 private:
  void within(double seconds, const std::string& activity, const std::function<void()>& step);
  void start_mpi();
  void share_choice_of_instructions() const;

  Timeouts timeouts_;
  int rank_;
  int size_ = 1;
  std::vector<Machine> machines_;
  std::optional<double> check_ends_;
  Mailbox mail_{{}};
  Watchdog watchdog_;
};

}  // namespace kinksweep
