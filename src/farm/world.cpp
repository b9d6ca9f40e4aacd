#include "farm/world.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <thread>

#include "archive/hdf5.hpp"
#include "farm/cores.hpp"
#include "support/launcher.hpp"

namespace kinksweep {
namespace {

using namespace std::chrono_literals;

// Defaults alone: the user's own settings win.
void tune_open_mpi() {
  if (!launcher_rank()) {
    // A lone process needs no daemon and no network, and starts five times faster without.
    setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
    setenv("OMPI_MCA_pml", "ob1", 0);
    setenv("OMPI_MCA_btl", "self", 0);
  }
}

bool completed(MPI_Request& request) {
  int done = 0;
  MPI_Test(&request, &done, MPI_STATUS_IGNORE);
  return done != 0;
}

}  // namespace

World::World() {
  tune_open_mpi();
  hdf5::initialize();
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &size_);
  cores_.resize(rank_ == 0 ? size_ : 0);
  const int cores = own_cores();
  MPI_Gather(&cores, 1, MPI_INT, cores_.data(), 1, MPI_INT, 0, MPI_COMM_WORLD);
}

World::~World() {
  if (rank_ == 0) {
    tell_workers(Tag::quit);
  }
  for (reap_sends(); !outgoing_.empty(); reap_sends()) {
    std::this_thread::sleep_for(1ms);
  }
  MPI_Finalize();
}

int World::own_cores() const {
  MPI_Comm node = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, rank_, MPI_INFO_NULL, &node);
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

void World::send(int rank, Tag tag, std::string body) {
  outgoing_.push_back({{rank, tag, std::move(body)}});
  Transfer& transfer = outgoing_.back();
  MPI_Isend(transfer.message.body.data(), static_cast<int>(transfer.message.body.size()), MPI_BYTE,
            rank, static_cast<int>(tag), MPI_COMM_WORLD, &transfer.request);
  last_traffic_ = std::chrono::steady_clock::now();
}

void World::tell_workers(Tag tag) {
  for (int rank = 1; rank < size_; ++rank) {
    send(rank, tag);
  }
}

std::optional<Message> World::receive() {
  if (size_ > 1 && (incoming_.empty() || !completed(incoming_.front().request))) {
    reap_sends();
    start_receiving();
  }
  if (incoming_.empty() || !completed(incoming_.front().request)) {
    return std::nullopt;
  }
  Message message = std::move(incoming_.front().message);
  incoming_.pop_front();
  last_traffic_ = std::chrono::steady_clock::now();
  return message;
}

Message World::await() {
  while (true) {
    if (std::optional<Message> message = receive()) {
      return std::move(*message);
    }
    std::this_thread::sleep_for(pause(10ms));
  }
}

void World::start_receiving() {
  // A probe that misses makes MPI look at the network, so only a second miss means "nothing".
  for (int misses = 0; misses < 2;) {
    int found = 0;
    MPI_Message matched = MPI_MESSAGE_NULL;
    MPI_Status status;
    MPI_Improbe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &found, &matched, &status);
    if (found == 0) {
      ++misses;
      continue;
    }
    int bytes = 0;
    MPI_Get_count(&status, MPI_BYTE, &bytes);
    incoming_.push_back(
        {{status.MPI_SOURCE, static_cast<Tag>(status.MPI_TAG), std::string(bytes, '\0')}});
    Transfer& transfer = incoming_.back();
    MPI_Imrecv(transfer.message.body.data(), bytes, MPI_BYTE, &matched, &transfer.request);
  }
}

void World::reap_sends() {
  while (!outgoing_.empty() && completed(outgoing_.front().request)) {
    outgoing_.pop_front();
  }
}

std::chrono::microseconds World::pause(std::chrono::microseconds longest) const {
  constexpr std::chrono::microseconds shortest = 400us;
  // A long message moves only while both of its ranks call MPI.
  if (!outgoing_.empty() || !incoming_.empty()) {
    return shortest;
  }
  const auto quiet = std::chrono::duration_cast<std::chrono::microseconds>(
      std::chrono::steady_clock::now() - last_traffic_);
  return std::clamp(quiet / 2, shortest, longest);
}

void World::abort(const std::string& reason) const {
  // If the master failed as well, it speaks for all.
  if (rank_ != 0) {
    std::this_thread::sleep_for(2s);
  }
  fmt::print(stderr, "kinksweep: rank {}: {}\n", rank_, reason);
  MPI_Abort(MPI_COMM_WORLD, 1);
  std::abort();
}

}  // namespace kinksweep
