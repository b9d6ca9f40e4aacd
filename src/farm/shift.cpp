#include "farm/shift.hpp"

#include <fmt/format.h>

#include <exception>
#include <stdexcept>

#include "farm/recorder.hpp"
#include "farm/refiner.hpp"
#include "farm/scheduler.hpp"
#include "farm/solver_pool.hpp"
#include "farm/wire.hpp"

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

LiveArchive open_with_workers(World& world, const ShiftOrders& orders) {
  Briefing briefing = orders.briefing;
  for (int rank = 1; rank < world.size(); ++rank) {
    briefing.threads = orders.threads[rank];
    world.send(rank, Tag::prepare, pack(briefing));
  }
  gather_answers(world);
  world.tell_workers(Tag::open);
  try {
    return {briefing.archive, briefing.target,
            briefing.master_writes ? MPI_COMM_SELF : MPI_COMM_WORLD};
  } catch (...) {
    if (world.size() > 1) {
      world.abort(current_error());
    }
    throw;
  }
}

class Master {
 public:
  Master(World& world, Contents& contents, const ShiftOrders& orders)
      : world_(world),
        contents_(contents),
        orders_(orders),
        points_(orders.briefing.target == Target::sweep ? contents.points : contents.rerun),
        scheduler_(orders.threads, orders.most_reserve),
        pool_(orders.threads[0]),
        archive_(open_with_workers(world, orders)),
        recorder_(archive_, points_, contents.runs.back()) {}

  // The workers are in the shift until they are closed, so no step may be skipped after an error.
  bool lead() {
    attempt([this] { work(); });
    world_.tell_workers(Tag::halt);
    pool_.cancel();
    // The launcher may leave no time to wait for the workers.
    attempt([this] { accept(0, pool_.collect()); });
    attempt([this] { recorder_.commit(); });
    while (halted_workers_ < world_.size() - 1) {
      attempt([this] { handle(world_.await()); });
    }
    const bool complete = !stopping_;
    contents_.runs.back().ending = error_ ? "error" : complete ? "open" : "stopped";
    attempt([this] { recorder_.commit(); });
    attempt([this] { archive_.sync(); });
    world_.tell_workers(Tag::close);
    attempt([this] { archive_.close(); });
    attempt([this] { gather_answers(world_); });
    if (error_) {
      std::rethrow_exception(error_);
    }
    return complete;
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
    if (orders_.briefing.target == Target::sweep) {
      refiner_.emplace(contents_, orders_.capacity);
    }
    while (true) {
      accept(0, pool_.collect());
      while (const std::optional<Message> message = world_.receive()) {
        handle(*message);
      }
      pool_.check();
      queue_new_points();
      stopping_ = stopping_ || orders_.must_stop();
      if (stopping_ || scheduler_.unfinished() == 0) {
        return;
      }
      hand_out();
      recorder_.commit_if_due();
      orders_.on_progress(scheduler_.unfinished());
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
      if (refiner_) {
        refiner_->note_finished(report.row);
      }
      recorder_.record(std::move(report));
    }
  }

  void queue_new_points() {
    if (refiner_) {
      refiner_->advance();
    }
    for (; seen_points_ < std::ssize(points_); ++seen_points_) {
      if (!points_[seen_points_].finished()) {
        scheduler_.add(seen_points_);
      }
    }
  }

  void hand_out() {
    for (const auto& [rank, rows] : scheduler_.assign()) {
      std::vector<Task> tasks;
      for (const std::int64_t row : rows) {
        const Plan& plan = points_[row].plan;
        const Scan& scan = contents_.scans[plan.scan].scan;
        tasks.push_back({row, scan.model, {scan.pair, plan.v0, scan.x0, plan.numerics}});
      }
      if (rank == 0) {
        pool_.submit(std::move(tasks));
      } else {
        world_.send(rank, Tag::tasks, pack(tasks));
      }
    }
  }

  World& world_;
  Contents& contents_;
  const ShiftOrders& orders_;
  std::vector<Point>& points_;
  Scheduler scheduler_;
  SolverPool pool_;
  LiveArchive archive_;
  Recorder recorder_;
  std::optional<Refiner> refiner_;
  std::int64_t seen_points_ = 0;
  int halted_workers_ = 0;
  bool stopping_ = false;
  std::exception_ptr error_;
};

}  // namespace

bool lead_shift(World& world, Contents& contents, const ShiftOrders& orders) {
  return Master(world, contents, orders).lead();
}

}  // namespace kinksweep
