#include "farm/worker.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <memory>
#include <utility>

#include "archive/storage/lock.hpp"
#include "archive/storage/shared_file.hpp"
#include "farm/solver_pool.hpp"
#include "farm/stop.hpp"
#include "farm/wire.hpp"
#include "support/clock.hpp"
#include "support/units.hpp"

namespace kinksweep {
namespace {

using namespace std::chrono_literals;

class Worker {
 public:
  explicit Worker(World& world) : world_(world), mail_(world.mail()) {}

  void serve() {
    for (Message order = mail_.await(); order.tag != Tag::quit; order = mail_.await()) {
      if (order.tag == Tag::prepare) {
        setup_ = unpack<WorkerSetup>(order.body);
        mail_.send(0, Tag::answer, error_of([this] { prepare(); }));
      } else if (order.tag == Tag::open) {
        open(order.body);
      } else if (order.tag == Tag::start) {
        work_until_halted();
      } else if (order.tag == Tag::roll_call) {
        mail_.send(0, Tag::answer);
      } else if (order.tag == Tag::close) {
        mail_.send(0, Tag::answer, error_of([&] { close(order.body); }));
      } else if (order.tag == Tag::stop) {
        request_stop();
      } else if (order.tag == Tag::abandon) {
        leave_open(std::move(archive_));
      }
    }
  }

 private:
  static std::string error_of(const std::function<void()>& step) {
    try {
      step();
      return "";
    } catch (...) {
      return current_error();
    }
  }

  // Whatever can fail on one rank alone must fail here, before the collective open.
  void prepare() {
    pool_.emplace(setup_.threads);
    written_ = {};
    if (setup_.master_writes) {
      return;
    }
    if (lock_holder(setup_.archive) != setup_.lock_holder) {
      throw std::runtime_error(
          fmt::format("it does not see the same {} as rank 0; use a shared folder, or set "
                      "run.master_writes = true",
                      setup_.archive));
    }
    const Descriptor writable(setup_.archive, O_RDWR);
    if (is_on_nfs(setup_.archive)) {
      mail_.send(0, Tag::on_nfs);
    }
  }

  void open(const std::string& path) {
    try {
      world_.collectively("opening the archive", [&] {
        archive_ = std::make_unique<LiveArchive>(path, setup_.target, MPI_COMM_WORLD);
      });
    } catch (...) {
      world_.fail(current_error());
    }
  }

  void work_until_halted() {
    bool halted = false;
    last_heartbeat_ = elapsed_seconds();
    has_been_silent_ = false;
    std::string error = error_of([&] {
      while (!(halted = take_orders())) {
        send_reports();
        send_heartbeat();
        watch_master();
        pool_->check();
        pool_->wait(mail_.pause(pool_->well_stocked() ? 20ms : 4ms));
      }
      pool_->cancel();
      send_reports();
      if (archive_) {
        archive_->sync();
      }
    });
    if (!error.empty()) {
      pool_->cancel();
      mail_.send(0, Tag::failure, std::move(error));
    }
    while (!halted) {
      halted = mail_.await().tag == Tag::halt;
    }
    mail_.send(0, Tag::halted);
  }

  // True on `halt`.
  bool take_orders() {
    if (stop_signalled() && !std::exchange(asked_to_stop_, true)) {
      mail_.send(0, Tag::stop);
    }
    while (const std::optional<Message> order = mail_.receive()) {
      if (order->tag == Tag::halt) {
        return true;
      }
      if (order->tag == Tag::tasks) {
        pool_->submit(unpack<std::vector<Task>>(order->body));
      }
    }
    return false;
  }

  void send_reports() {
    std::vector<Report> reports = pool_->collect();
    if (reports.empty()) {
      return;
    }
    // After a long silence others may have our rows, so the master must decide what is written.
    note_own_silence();
    if (archive_ && !has_been_silent_) {
      for (const Report& report : reports) {
        written_.add(report.row, report.result);
      }
      store_series(*archive_, reports);
    }
    mail_.send(0, Tag::reports, pack(reports));
  }

  void note_own_silence() {
    has_been_silent_ =
        has_been_silent_ || elapsed_seconds() - last_heartbeat_ > world_.timeouts().silence() / 2;
  }

  // It comes from this thread, so it goes on during a slow collision, and ends if a write hangs.
  void send_heartbeat() {
    if (elapsed_seconds() - last_heartbeat_ >= world_.timeouts().heartbeat()) {
      note_own_silence();
      mail_.send(0, Tag::heartbeat);
      last_heartbeat_ = elapsed_seconds();
    }
  }

  void watch_master() {
    const double limit = world_.timeouts().last_resort();
    if (mail_.silence().seconds(0) > limit + world_.wait_for_lower_ranks()) {
      give_up(fmt::format("{} has been silent for {}, and no other rank can take its place",
                          world_.name(0), readable_seconds(limit)));
    }
  }

  void close(const std::string& path) {
    world_.collectively("closing the archive", [this] { std::exchange(archive_, {})->close(); });
    const auto go_on = [this] {
      send_heartbeat();
      return world_.has_time_to_check();
    };
    if (!written_.match(path, setup_.target, go_on)) {
      mail_.send(0, Tag::mismatch);
    }
  }

  World& world_;
  Mailbox& mail_;
  WorkerSetup setup_;
  std::optional<SolverPool> pool_;
  std::unique_ptr<LiveArchive> archive_;
  WrittenSeries written_;
  double last_heartbeat_ = 0;
  bool has_been_silent_ = false;
  bool asked_to_stop_ = false;
};

}  // namespace

void serve_master(World& world) {
  Worker(world).serve();
  world.finalize();
}

}  // namespace kinksweep
