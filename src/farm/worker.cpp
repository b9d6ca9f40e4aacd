#include "farm/worker.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <utility>

#include "archive/lock.hpp"
#include "farm/solver_pool.hpp"
#include "farm/stop.hpp"
#include "farm/wire.hpp"

namespace kinksweep {
namespace {

using namespace std::chrono_literals;

class Worker {
 public:
  explicit Worker(World& world) : world_(world) {}

  void serve() {
    for (Message order = world_.await(); order.tag != Tag::quit; order = world_.await()) {
      if (order.tag == Tag::prepare) {
        setup_ = unpack<WorkerSetup>(order.body);
        world_.send(0, Tag::answer, error_of([this] { prepare(); }));
      } else if (order.tag == Tag::open) {
        open();
        work_until_halted();
      } else if (order.tag == Tag::close) {
        world_.send(0, Tag::answer, error_of([this] { close(); }));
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
  }

  void open() {
    try {
      if (!setup_.master_writes) {
        archive_.emplace(setup_.archive, setup_.target, MPI_COMM_WORLD);
      }
    } catch (...) {
      world_.abort(current_error());
    }
  }

  void work_until_halted() {
    bool halted = false;
    std::string error = error_of([&] {
      while (!(halted = take_orders())) {
        send_reports();
        pool_->check();
        pool_->wait(world_.pause(pool_->well_stocked() ? 20ms : 4ms));
      }
      pool_->cancel();
      send_reports();
      if (archive_) {
        archive_->sync();
      }
    });
    if (!error.empty()) {
      pool_->cancel();
      world_.send(0, Tag::failure, std::move(error));
    }
    while (!halted) {
      halted = world_.await().tag == Tag::halt;
    }
    world_.send(0, Tag::halted);
  }

  // True on `halt`.
  bool take_orders() {
    if (stop_signalled() && !std::exchange(asked_to_stop_, true)) {
      world_.send(0, Tag::stop);
    }
    while (const std::optional<Message> order = world_.receive()) {
      if (order->tag == Tag::halt) {
        return true;
      }
      pool_->submit(unpack<std::vector<Task>>(order->body));
    }
    return false;
  }

  void send_reports() {
    std::vector<Report> reports = pool_->collect();
    if (reports.empty()) {
      return;
    }
    if (archive_) {
      store_series(*archive_, reports);
    }
    world_.send(0, Tag::reports, pack(reports));
  }

  void close() {
    if (archive_) {
      archive_->close();
      archive_.reset();
    }
  }

  World& world_;
  WorkerSetup setup_;
  std::optional<SolverPool> pool_;
  std::optional<LiveArchive> archive_;
  bool asked_to_stop_ = false;
};

}  // namespace

void serve_master(World& world) { Worker(world).serve(); }

}  // namespace kinksweep
