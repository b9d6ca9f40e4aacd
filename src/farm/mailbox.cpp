#include "farm/mailbox.hpp"

#include <algorithm>
#include <string_view>
#include <thread>
#include <utility>

#include "support/clock.hpp"

namespace kinksweep {
namespace {

using namespace std::chrono_literals;

bool completed(MPI_Request& request) {
  int done = 0;
  MPI_Test(&request, &done, MPI_STATUS_IGNORE);
  return done != 0;
}

}  // namespace

void Mailbox::send(int rank, Tag tag, std::string body) {
  outgoing_.push_back({std::move(body)});
  Outgoing& message = outgoing_.back();
  std::string_view left = message.body;
  do {
    const std::string_view piece = left.substr(0, piece_bytes);
    left.remove_prefix(piece.size());
    MPI_Isend(piece.data(), static_cast<int>(piece.size()), MPI_BYTE, rank,
              static_cast<int>(left.empty() ? tag : Tag::piece), MPI_COMM_WORLD,
              &message.pieces.emplace_back());
  } while (!left.empty());
  last_traffic_ = std::chrono::steady_clock::now();
}

std::optional<Message> Mailbox::receive() {
  if (arrived_.empty()) {
    silence_.look(elapsed_seconds());
    reap_sends();
    start_receiving();
    for (auto& [rank, incoming] : incoming_) {
      join_pieces(rank, incoming);
    }
    std::erase_if(incoming_, [](const auto& entry) {
      return entry.second.pieces.empty() && entry.second.body_so_far.empty();
    });
  }
  if (arrived_.empty()) {
    return std::nullopt;
  }
  Message message = std::move(arrived_.front());
  arrived_.pop_front();
  return message;
}

Message Mailbox::await() {
  while (true) {
    if (std::optional<Message> message = receive()) {
      return std::move(*message);
    }
    std::this_thread::sleep_for(pause(10ms));
  }
}

void Mailbox::flush() {
  for (reap_sends(); !outgoing_.empty(); reap_sends()) {
    std::this_thread::sleep_for(1ms);
  }
}

void Mailbox::start_receiving() {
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
    std::list<Piece>& pieces = incoming_[status.MPI_SOURCE].pieces;
    pieces.push_back({static_cast<Tag>(status.MPI_TAG), std::string(bytes, '\0')});
    MPI_Imrecv(pieces.back().bytes.data(), bytes, MPI_BYTE, &matched, &pieces.back().request);
  }
}

void Mailbox::join_pieces(int rank, Incoming& incoming) {
  std::list<Piece>& pieces = incoming.pieces;
  for (; !pieces.empty() && completed(pieces.front().request); pieces.pop_front()) {
    silence_.hear(rank);
    last_traffic_ = std::chrono::steady_clock::now();
    incoming.body_so_far += pieces.front().bytes;
    if (pieces.front().tag != Tag::piece) {
      arrived_.push_back({rank, pieces.front().tag, std::exchange(incoming.body_so_far, {})});
    }
  }
}

void Mailbox::reap_sends() {
  outgoing_.remove_if([](Outgoing& message) {
    while (!message.pieces.empty() && completed(message.pieces.back())) {
      message.pieces.pop_back();
    }
    return message.pieces.empty();
  });
}

std::chrono::microseconds Mailbox::pause(std::chrono::microseconds longest) const {
  constexpr std::chrono::microseconds shortest = 400us;
  // A long message moves only while both of its ranks call MPI.
  if (!outgoing_.empty() || !incoming_.empty()) {
    return shortest;
  }
  const auto quiet = std::chrono::duration_cast<std::chrono::microseconds>(
      std::chrono::steady_clock::now() - last_traffic_);
  return std::clamp(quiet / 2, shortest, longest);
}

}  // namespace kinksweep
