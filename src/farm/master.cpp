#include "farm/master.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <exception>
#include <memory>
#include <numeric>
#include <set>
#include <stdexcept>

#include "archive/storage/shared_file.hpp"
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

struct Answers {
  std::optional<Message> first_error;
  bool any_on_nfs = false;
  bool any_mismatch = false;
};

// Waits for every worker, and throws the first error among them.
Answers gather_answers(Workers& workers) {
  Answers answers;
  workers.expect_replies();
  workers.await_all(Tag::answer, [&](const Message& message) {
    answers.any_on_nfs = answers.any_on_nfs || message.tag == Tag::on_nfs;
    answers.any_mismatch = answers.any_mismatch || message.tag == Tag::mismatch;
    if (!message.body.empty() && !answers.first_error) {
      answers.first_error = message;
    }
  });
  if (answers.first_error) {
    throw error_on_rank(*answers.first_error);
  }
  return answers;
}

/// What stays the same from pass to pass.
struct Farm {
  Workers& workers;
  std::vector<int> threads;
  int most_reserve;
};

// Returns whether they can write to the archive themselves.
bool prepare_workers(const Farm& farm, const PassPlan& plan) {
  Workers& workers = farm.workers;
  const std::filesystem::path& path = plan.archive.check();
  WorkerSetup setup{path.string(), plan.archive.lock().holder(), plan.target,
                    plan.master_writes || workers.any_lost() || is_on_nfs(path)};
  for (const int rank : workers.ranks()) {
    setup.threads = farm.threads[rank];
    workers.world().mail().send(rank, Tag::prepare, pack(setup));
  }
  const Answers answers = gather_answers(workers);
  return !setup.master_writes && !answers.any_on_nfs && !workers.any_lost();
}

std::unique_ptr<LiveArchive> open_together(Workers& workers, const PassPlan& plan) {
  World& world = workers.world();
  const std::filesystem::path& path = plan.archive.check();
  workers.tell(Tag::open, path.string());
  std::unique_ptr<LiveArchive> archive;
  try {
    world.collectively("opening the archive", [&] {
      archive = std::make_unique<LiveArchive>(path, plan.target, MPI_COMM_WORLD);
    });
  } catch (...) {
    if (world.size() > 1) {
      world.fail(current_error());
    }
    throw;
  }
  return archive;
}

class Master {
 public:
  Master(const Farm& farm, const PassPlan& plan, Contents& contents)
      : workers_(farm.workers),
        world_(workers_.world()),
        run_(contents.runs.back()),
        plan_(plan),
        scheduler_(farm.threads, farm.most_reserve),
        pool_(farm.threads[0]),
        all_write_(prepare_workers(farm, plan)),
        archive_(all_write_ ? open_together(workers_, plan)
                            : std::make_unique<LiveArchive>(plan.archive.check(), plan.target,
                                                            MPI_COMM_SELF)),
        pass_(plan, contents, *archive_) {}

  // The workers are in the pass until they are closed, so no step may be skipped after an error.
  PassEnd run() {
    attempt([this] { work(); });
    workers_.tell(Tag::halt);
    pool_.cancel();
    attempt([this] { plan_.archive.check(); });
    // The launcher may leave no time to wait for the workers.
    attempt_writing([this] { accept(0, pool_.collect()); });
    attempt_writing([this] { pass_.commit(); });
    workers_.await_all(
        Tag::halted, [this](const Message& message) { attempt_writing([&] { handle(message); }); });
    // A lost rank's last series may not be on the disk. "open" makes the next run check them.
    const bool all_synced = !all_write_ || !workers_.any_lost();
    run_.ending = error_ ? "error" : stopping_ && all_synced ? "stopped" : "open";
    attempt_writing([this] { pass_.commit(); });
    attempt_writing([this] { archive_->sync(); });
    attempt([this] { close(); });
    if (error_) {
      std::rethrow_exception(error_);
    }
    // A lost rank has not checked its series, and a stop leaves no time to do that in its place.
    const bool unchecked = all_write_ && workers_.any_lost() && !stopping_;
    return {.stopped = stopping_,
            .out_of_room = pass_.is_out_of_room(),
            .series_in_doubt = any_mismatch_ || unchecked,
            .left_open = archive_ == nullptr};
  }

 private:
  void attempt(const std::function<void()>& step) {
    try {
      step();
    } catch (...) {
      error_ = error_ ? error_ : std::current_exception();
    }
  }

  void attempt_writing(const std::function<void()>& step) {
    if (!plan_.archive.is_lost()) {
      attempt(step);
    }
  }

  void check_archive_if_due() {
    constexpr double period = 0.2;
    if (elapsed_seconds() >= next_archive_check_) {
      plan_.archive.check();
      next_archive_check_ = elapsed_seconds() + period;
    }
  }

  void work() {
    workers_.tell(Tag::start);
    workers_.expect_replies();
    for (int rank = 1; rank < world_.size(); ++rank) {
      if (!workers_.ranks().contains(rank)) {
        scheduler_.suspend(rank);
      }
    }
    while (true) {
      check_archive_if_due();
      accept(0, pool_.collect());
      while (const std::optional<Message> message = workers_.receive()) {
        handle(*message);
      }
      for (const int rank : workers_.check()) {
        scheduler_.suspend(rank);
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
      pool_.wait(world_.size() > 1 ? world_.mail().pause(5ms) : 25ms);
    }
  }

  void handle(const Message& message) {
    scheduler_.resume(message.rank);
    if (message.tag == Tag::reports) {
      accept(message.rank, unpack<std::vector<Report>>(message.body));
    } else if (message.tag == Tag::stop) {
      stopping_ = true;
      request_stop();
    } else if (message.tag == Tag::failure) {
      throw error_on_rank(message);
    }
  }

  void accept(int rank, std::vector<Report> reports) {
    std::erase_if(reports, [&](const Report& report) {
      return !scheduler_.finish(rank, report.row, report.core_seconds);
    });
    for (const Report& report : reports) {
      written_.add(report.row, report.result);
    }
    store_series(*archive_, reports);
    for (Report& report : reports) {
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
        world_.mail().send(rank, Tag::tasks, pack(tasks));
      }
    }
  }

  void close() {
    if (all_write_) {
      workers_.call_roll();
    }
    attempt([this] { plan_.archive.check(); });
    if (plan_.archive.is_lost() || (all_write_ && workers_.any_lost())) {
      abandon();
      return;
    }
    if (!all_write_) {
      archive_->close();
      check_own_series();
      return;
    }
    if (stopping_) {
      workers_.tell(Tag::stop);
    }
    workers_.tell(Tag::close, plan_.archive.path().string());
    attempt([this] { world_.collectively("closing the archive", [this] { archive_->close(); }); });
    attempt([this] { check_own_series(); });
    any_mismatch_ = gather_answers(workers_).any_mismatch || any_mismatch_;
    // Open MPI does not find its own file in a folder that has been moved.
    if (plan_.archive.path() != opened_as_) {
      remove_open_mpi_locks(plan_.archive.path());
    }
  }

  void check_own_series() {
    any_mismatch_ = !written_.match(plan_.archive.check(), plan_.target,
                                    [this] { return world_.has_time_to_check(); });
  }

  // A lost rank still has the file open, so nobody can close it, and it may yet write there.
  // Closing a lost archive would write into a file that is no longer ours.
  void abandon() {
    workers_.tell(Tag::abandon);
    leave_open(std::move(archive_));
    if (plan_.archive.lock().is_in_place()) {
      remove_open_mpi_locks(plan_.archive.path());
    }
  }

  Workers& workers_;
  World& world_;
  Run& run_;
  const PassPlan& plan_;
  Scheduler scheduler_;
  SolverPool pool_;
  /// Whether every rank writes its own series.
  bool all_write_;
  std::unique_ptr<LiveArchive> archive_;
  std::filesystem::path opened_as_ = plan_.archive.path();
  Pass pass_;
  WrittenSeries written_;
  double next_archive_check_ = 0;
  bool any_mismatch_ = false;
  bool stopping_ = false;
  std::exception_ptr error_;
};

std::string instruction_sets_of(const World& world) {
  std::set<std::string_view> names;
  for (const Machine& machine : world.machines()) {
    if (machine.instruction_set) {
      names.insert(name_of(*machine.instruction_set));
    }
  }
  return fmt::format("{}", fmt::join(names, " "));
}

}  // namespace

bool run_on_farm(Workers& workers, OwnedArchive& archive, RunPlan& plan, Run run,
                 const FarmOptions& options) {
  const World& world = workers.world();
  Farm farm{workers, {}, options.most_reserve};
  for (const Machine& machine : world.machines()) {
    farm.threads.push_back(options.threads.value_or(machine.cores));
  }
  run.ranks = world.size();
  run.threads = std::reduce(farm.threads.begin(), farm.threads.end());
  run.instruction_sets = instruction_sets_of(world);
  const SweepHooks hooks{
      .run_pass = [&](const PassPlan& pass,
                      Contents& contents) { return Master(farm, pass, contents).run(); },
      .must_stop = [&] { return world.must_stop(); },
      .on_progress = options.on_progress};
  return run_sweep(archive, plan, std::move(run), hooks);
}

}  // namespace kinksweep
