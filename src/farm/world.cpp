#include "farm/world.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <numeric>
#include <thread>

#include "archive/hdf5/hdf5.hpp"
#include "farm/cores.hpp"
#include "farm/launcher_guard.hpp"
#include "farm/stop.hpp"
#include "support/clock.hpp"
#include "support/error.hpp"
#include "support/launcher.hpp"
#include "support/units.hpp"

namespace kinksweep {
namespace {

void prepare_to_run_alone() {
  // In a shell that srun started, MPI would take us for the shell's rank, and wait for the others.
  remove_from_environment([](std::string_view name) {
    return is_pmi_variable(name) || name.starts_with("SLURM_STEP");
  });
  // Open MPI then needs no daemon and no network, and starts five times faster without. These are
  // defaults: the user's own settings win.
  setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
  setenv("OMPI_MCA_pml", "ob1", 0);
  setenv("OMPI_MCA_btl", "self", 0);
}

std::string reason_for_late_stop(int rank) {
  return fmt::format("{} has not stopped within {}; its file system or its node may hang",
                     rank == 0 ? "the run" : "rank 0", readable_seconds(Timeouts::stopping));
}

int own_cores() {
  MPI_Comm node = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
  int place = 0;
  int neighbours = 0;
  MPI_Comm_rank(node, &place);
  MPI_Comm_size(node, &neighbours);
  const CpuSet own = allowed_cpus();
  std::vector<CpuSet> all(neighbours);
  MPI_Allgather(&own, sizeof own, MPI_BYTE, all.data(), sizeof own, MPI_BYTE, node);
  MPI_Comm_free(&node);
  return std::min(share_cpus(all)[place], granted_cores(neighbours));
}

Machine own_machine() {
  Machine machine{.cores = own_cores()};
  gethostname(machine.host.data(), machine.host.size() - 1);
  try {
    machine.instruction_set = best_instruction_set();
  } catch (const InputError&) {
    // It comes again with the rank's solver threads, when the master can be told.
    machine.instruction_set.reset();
  }
  return machine;
}

}  // namespace

World::World(const Timeouts& timeouts)
    : timeouts_(timeouts),
      rank_(launcher_rank().value_or(0)),
      watchdog_([this] { return must_stop(); }, Timeouts::stopping + wait_for_lower_ranks(),
                reason_for_late_stop(rank_)) {
  if (!find_launch()) {
    prepare_to_run_alone();
  }
  hdf5::initialize();
  collectively("starting MPI", [this] { start_mpi(); });
  mail_ = Mailbox({size_, timeouts_.heartbeat()});
}

void World::start_mpi() {
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &size_);
  share_choice_of_instructions();
  machines_.resize(rank_ == 0 ? size_ : 1);
  const Machine own = own_machine();
  MPI_Gather(&own, sizeof own, MPI_BYTE, machines_.data(), sizeof own, MPI_BYTE, 0, MPI_COMM_WORLD);
  MPI_Bcast(machines_.data(), sizeof own, MPI_BYTE, 0, MPI_COMM_WORLD);
}

// A rank that is started over ssh does not get the user's environment, so it takes the choice of
// the first rank that has one.
void World::share_choice_of_instructions() const {
  constexpr const char* variable = "KINKSWEEP_ISA";
  std::array<char, 32> choice{};
  if (const char* own = std::getenv(variable)) {
    std::string_view(own).copy(choice.data(), choice.size() - 1);
  }
  const bool has_chosen = choice.front() != '\0';
  int first = has_chosen ? rank_ : size_;
  MPI_Allreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
  if (first < size_) {
    MPI_Bcast(choice.data(), choice.size(), MPI_CHAR, first, MPI_COMM_WORLD);
    if (!has_chosen) {
      setenv(variable, choice.data(), 1);
    }
  }
}

std::vector<std::string> World::gather(const std::string& text) {
  std::vector<std::string> texts;
  collectively("starting MPI", [&] {
    const int size = static_cast<int>(text.size());
    std::vector<int> sizes(rank_ == 0 ? size_ : 0);
    MPI_Gather(&size, 1, MPI_INT, sizes.data(), 1, MPI_INT, 0, MPI_COMM_WORLD);
    std::vector<int> starts(sizes.size());
    std::exclusive_scan(sizes.begin(), sizes.end(), starts.begin(), 0);
    std::string all(std::reduce(sizes.begin(), sizes.end()), '\0');
    MPI_Gatherv(text.data(), size, MPI_CHAR, all.data(), sizes.data(), starts.data(), MPI_CHAR, 0,
                MPI_COMM_WORLD);
    for (std::size_t rank = 0; rank < sizes.size(); ++rank) {
      texts.push_back(all.substr(starts[rank], sizes[rank]));
    }
  });
  return texts;
}

std::string World::name(int rank) const {
  return fmt::format("rank {} on {}", rank, machines_.at(rank).host.data());
}

bool World::must_stop() const {
  return stop_signalled() || elapsed_seconds() >= timeouts_.walltime;
}

bool World::has_time_to_check() {
  if (!check_ends_ && must_stop()) {
    check_ends_ = elapsed_seconds() + Timeouts::checking_at_stop;
  }
  return elapsed_seconds() < check_ends_.value_or(infinity);
}

double World::wait_for_lower_ranks() const { return 3.0 * std::min(rank_, 2); }

void World::collectively(const std::string& activity, const std::function<void()>& step) {
  within(timeouts_.last_resort(), activity, step);
}

void World::within(double seconds, const std::string& activity, const std::function<void()>& step) {
  watchdog_.limit(seconds + wait_for_lower_ranks(),
                  fmt::format("{} has taken over {}; a node or the file system may hang, or else "
                              "--rank-timeout is too short",
                              activity, readable_seconds(seconds)),
                  step);
}

void World::finalize() {
  within(timeouts_.farewell(), "ending MPI", [this] {
    mail_.flush();
    MPI_Finalize();
  });
}

void World::abort(int code) {
  std::fflush(nullptr);
  guard_against_hung_launcher();
  MPI_Abort(MPI_COMM_WORLD, code);
  std::_Exit(code);
}

void World::fail(const std::string& reason) const {
  std::this_thread::sleep_for(std::chrono::duration<double>(wait_for_lower_ranks()));
  fmt::print(stderr, "kinksweep: rank {}: {}\n", rank_, reason);
  abort(EXIT_FAILURE);
}

}  // namespace kinksweep
