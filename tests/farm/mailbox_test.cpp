#include "farm/mailbox.hpp"

#include <gtest/gtest.h>

#include <cstddef>
#include <string>

#include "farm/world.hpp"

namespace kinksweep {
namespace {

// The period is prime, so a piece in the wrong place would show.
std::string patterned_bytes(std::size_t size) {
  std::string period;
  for (int byte = 0; byte < 251; ++byte) {
    period += static_cast<char>(byte);
  }
  std::string bytes;
  bytes.reserve(size + period.size());
  while (bytes.size() < size) {
    bytes += period;
  }
  bytes.resize(size);
  return bytes;
}

// It needs 9 GB of memory. MPI starts once a process, so all sizes share the test.
TEST(Mailbox, DISABLED_LongMessagesArriveWhole) {
  World world({});
  constexpr std::size_t piece = Mailbox::piece_bytes;
  for (const std::size_t size : {0 * piece, piece, piece + 1, 2048 * piece + 7}) {
    world.mail().send(0, Tag::reports, patterned_bytes(size));
    world.mail().send(0, Tag::halted);
    const Message message = world.mail().await();
    EXPECT_EQ(message.tag, Tag::reports);
    EXPECT_TRUE(message.body == patterned_bytes(size));
    EXPECT_EQ(world.mail().await().tag, Tag::halted);
  }
  world.finalize();
}

}  // namespace
}  // namespace kinksweep
