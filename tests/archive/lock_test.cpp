#include "archive/storage/lock.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <fstream>

#include "archive/storage/ticker.hpp"

namespace kinksweep {
namespace {

namespace fs = std::filesystem;

class Lock : public testing::Test {
 protected:
  void SetUp() override { fs::create_directories(folder); }
  void TearDown() override { fs::remove_all(folder); }

  void stamp_from_another_node(int beat) const {
    std::ofstream(folder / "a.h5.lock") << "process 1 on another-node\n" << beat << "\n";
  }

  const fs::path folder = fs::path(testing::TempDir()) / ("lock-" + std::to_string(getpid()));
  const fs::path archive = folder / "a.h5";
};

TEST_F(Lock, AdmitsOneWriterAndLeavesNoFile) {
  {
    const WriterLock first(archive);
    EXPECT_THROW(WriterLock{archive}, std::runtime_error);
    EXPECT_EQ(lock_holder(archive), first.holder());
  }
  EXPECT_TRUE(fs::is_empty(folder));
}

// As on a file system whose flock does not reach across nodes.
TEST_F(Lock, RespectsALiveWriterOnAnotherNode) {
  stamp_from_another_node(0);
  const std::jthread heart = start_ticker(std::chrono::milliseconds(200), [&, beat = 0]() mutable {
    std::fstream(folder / "a.h5.lock") << "process 1 on another-node\n" << ++beat << "\n";
  });
  EXPECT_THROW(WriterLock{archive}, std::runtime_error);
}

TEST_F(Lock, TakesOverFromADeadWriterAndClearsWhatItLeft) {
  stamp_from_another_node(5);
  for (const char* name : {"a.h5-17-4242.lock", "a.h5-2.lock", "a.h5-old-1.lock"}) {
    std::ofstream(folder / name).put('\n');
  }
  const WriterLock lock(archive);
  EXPECT_EQ(lock_holder(archive), lock.holder());
  EXPECT_FALSE(fs::exists(folder / "a.h5-17-4242.lock"));
  EXPECT_TRUE(fs::exists(folder / "a.h5-2.lock"));
  EXPECT_TRUE(fs::exists(folder / "a.h5-old-1.lock"));
}

}  // namespace
}  // namespace kinksweep
