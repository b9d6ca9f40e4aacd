#include "farm/workers.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <chrono>
#include <thread>
#include <utility>

#include "support/clock.hpp"
#include "support/units.hpp"

namespace kinksweep {

Workers::Workers(World& world, Warn warn) : world_(world), warn_(std::move(warn)) {
  for (int rank = 1; rank < world.size(); ++rank) {
    ranks_.insert(rank);
  }
}

void Workers::tell(Tag tag, const std::string& body) {
  for (const int rank : ranks_) {
    world_.mail().send(rank, tag, body);
  }
}

void Workers::expect_replies() { world_.mail().silence().restart(); }

std::optional<Message> Workers::receive() {
  while (std::optional<Message> message = world_.mail().receive()) {
    if (silent_.erase(message->rank) > 0) {
      warn_(world_.name(message->rank) + " answers again");
    }
    if (ranks_.contains(message->rank)) {
      return message;
    }
  }
  return std::nullopt;
}

std::vector<int> Workers::check() {
  const double now = elapsed_seconds();
  if (now < next_check_) {
    return {};
  }
  next_check_ = now + world_.timeouts().heartbeat();
  const bool heartbeat_due = now >= next_heartbeat_;
  if (heartbeat_due) {
    next_heartbeat_ = now + world_.timeouts().silence();
  }
  std::vector<int> fallen_silent;
  for (const int rank : ranks_) {
    if (silent_.contains(rank)) {
      continue;
    }
    if (is_silent(rank)) {
      fallen_silent.push_back(rank);
    } else if (heartbeat_due) {
      world_.mail().send(rank, Tag::heartbeat);
    }
  }
  return fallen_silent;
}

void Workers::await_all(Tag reply, const std::function<void(const Message&)>& handle) {
  for (std::set<int> awaited = ranks_; !awaited.empty();) {
    while (const std::optional<Message> message = receive()) {
      if (message->tag == reply) {
        awaited.erase(message->rank);
      }
      handle(*message);
    }
    for (const int rank : std::set(awaited)) {
      if (is_silent(rank)) {
        awaited.erase(rank);
        silent_.erase(rank);
        lost_.insert(ranks_.extract(rank));
      }
    }
    std::this_thread::sleep_for(world_.mail().pause(std::chrono::milliseconds(10)));
  }
}

void Workers::call_roll() {
  expect_replies();
  tell(Tag::roll_call);
  await_all(Tag::answer, [](const Message&) {});
}

void Workers::dismiss(int code) {
  call_roll();
  if (any_lost()) {
    std::vector<std::string> names;
    for (const int rank : lost_) {
      names.push_back(world_.name(rank));
    }
    warn_(
        fmt::format("MPI cannot end without {}, so the ranks are ended by force; the archive is "
                    "not affected",
                    fmt::join(names, ", ")));
    World::abort(code);
  }
  tell(Tag::quit);
  world_.finalize();
}

bool Workers::is_silent(int rank) {
  const Timeouts& timeouts = world_.timeouts();
  const double limit = world_.must_stop() ? timeouts.silence_at_stop() : timeouts.silence();
  if (world_.mail().silence().seconds(rank) > limit && silent_.insert(rank).second) {
    warn_(fmt::format("{} has been silent for {}; the run goes on without it", world_.name(rank),
                      readable_seconds(limit)));
  }
  return silent_.contains(rank);
}

}  // namespace kinksweep
