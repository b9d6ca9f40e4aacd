#include "farm/master.hpp"

#include <fmt/format.h>

#include <exception>
#include <numeric>
#include <stdexcept>

#include "farm/solver_pool.hpp"
#include "farm/stop.hpp"
#include "farm/wire.hpp"
#include "support/clock.hpp"

namespace kinksweep {
namespace {

using namespace std::chrono_literals;

std::runtime_error error_on_rank(const Message& message) {
  return std::runtime_error(fmt::format("rank {}: {}", message.rank, message.body));
}

// Waits for every worker, and throws the first error among them.
void gather_answers(World& world) {
  std::optional<Message> fault;
  for (int answers = 1; answers < world.size(); ++answers) {
    if (Message answer = world.await(); !answer.body.empty() && !fault) {
      fault = std::move(answer);
    }
  }
  if (fault) {
    throw error_on_rank(*fault);
  }
}

/// What stays the same from pass to pass.
struct Farm {
  World& world;
  std::vector<int> threads;
  int most_reserve;
  std::string lock_holder;
};

LiveArchive open_with_workers(const Farm& farm, const PassPlan& plan) {
  World& world = farm.world;
  WorkerSetup setup{plan.archive.string(), farm.lock_holder, plan.target, plan.master_writes};
  for (int rank = 1; rank < world.size(); ++rank) {
    setup.threads = farm.threads[rank];
    world.send(rank, Tag::prepare, pack(setup));
  }
  gather_answers(world);
  world.tell_workers(Tag::open);
  try {
    return {setup.archive, setup.target, setup.master_writes ? MPI_COMM_SELF : MPI_COMM_WORLD};
  } catch (...) {
    if (world.size() > 1) {
      world.abort(current_error());
    }
    throw;
  }
}

class Master {
 public:
  Master(const Farm& farm, const PassPlan& plan, Contents& contents)
      : world_(farm.world),
        run_(contents.runs.back()),
        plan_(plan),
        scheduler_(farm.threads, farm.most_reserve),
        pool_(farm.threads[0]),
        archive_(open_with_workers(farm, plan)),
        pass_(plan, contents, archive_) {}

  // The workers are in the pass until they are closed, so no step may be skipped after an error.
  PassEnd run() {
    attempt([this] { work(); });
    world_.tell_workers(Tag::halt);
    pool_.cancel();
    // The launcher may leave no time to wait for the workers.
    attempt([this] { accept(0, pool_.collect()); });
    attempt([this] { pass_.commit(); });
    while (halted_workers_ < world_.size() - 1) {
      attempt([this] { handle(world_.await()); });
    }
    run_.ending = error_ ? "error" : stopping_ ? "stopped" : "open";
    attempt([this] { pass_.commit(); });
    attempt([this] { archive_.sync(); });
    world_.tell_workers(Tag::close);
    attempt([this] { archive_.close(); });
    attempt([this] { gather_answers(world_); });
    if (error_) {
      std::rethrow_exception(error_);
    }
    return {.stopped = stopping_, .out_of_room = pass_.is_out_of_room()};
  }

 private:
  void attempt(const std::function<void()>& step) {
    try {
      step();
    } catch (...) {
      error_ = error_ ? error_ : std::current_exception();
    }
  }

  void work() {
    while (true) {
      accept(0, pool_.collect());
      while (const std::optional<Message> message = world_.receive()) {
        handle(*message);
      }
      pool_.check();
      for (const std::int64_t row : pass_.new_rows()) {
        scheduler_.add(row);
      }
      stopping_ = stopping_ || plan_.must_stop();
      if (stopping_ || pass_.is_out_of_room() || scheduler_.unfinished() == 0) {
        return;
      }
      hand_out();
      pass_.commit_if_due();
      plan_.on_progress(scheduler_.unfinished());
      pool_.wait(world_.size() > 1 ? world_.pause(5ms) : 25ms);
    }
  }

  void handle(const Message& message) {
    if (message.tag == Tag::reports) {
      accept(message.rank, unpack<std::vector<Report>>(message.body));
    } else if (message.tag == Tag::stop) {
      stopping_ = true;
    } else if (message.tag == Tag::halted) {
      ++halted_workers_;
    } else if (message.tag == Tag::failure) {
      throw error_on_rank(message);
    }
  }

  void accept(int rank, std::vector<Report> reports) {
    store_series(archive_, reports);
    for (Report& report : reports) {
      scheduler_.finish(rank, report.core_seconds);
      pass_.record(std::move(report));
    }
  }

  void hand_out() {
    for (const auto& [rank, rows] : scheduler_.assign()) {
      std::vector<Task> tasks;
      for (const std::int64_t row : rows) {
        tasks.push_back(pass_.task(row));
      }
      if (rank == 0) {
        pool_.submit(std::move(tasks));
      } else {
        world_.send(rank, Tag::tasks, pack(tasks));
      }
    }
  }

  World& world_;
  Run& run_;
  const PassPlan& plan_;
  Scheduler scheduler_;
  SolverPool pool_;
  LiveArchive archive_;
  Pass pass_;
  int halted_workers_ = 0;
  bool stopping_ = false;
  std::exception_ptr error_;
};

}  // namespace

bool run_on_farm(World& world, const std::filesystem::path& archive, const WriterLock& lock,
                 RunPlan& plan, Run run, const FarmOptions& options) {
  const Farm farm{world,
                  options.threads ? std::vector(world.size(), *options.threads) : world.cores(),
                  options.most_reserve, lock.holder()};
  run.ranks = world.size();
  run.threads = std::reduce(farm.threads.begin(), farm.threads.end());
  run.instruction_sets = name_of(best_instruction_set());
  const SweepHooks hooks{
      .run_pass = [&](const PassPlan& pass,
                      Contents& contents) { return Master(farm, pass, contents).run(); },
      .must_stop = [&] { return stop_signalled() || elapsed_seconds() >= options.walltime; },
      .on_progress = options.on_progress};
  return run_sweep(archive, plan, std::move(run), hooks);
}

}  // namespace kinksweep
