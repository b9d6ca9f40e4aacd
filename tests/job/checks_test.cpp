#include "job/checks/checks.hpp"

#include "helpers.hpp"

namespace kinksweep {
namespace {

// The number that a message advises, as in "set x0 to 2.8 or more".
std::string advice(const std::string& message) {
  const std::size_t start = message.rfind(" to ") + 4;
  return message.substr(start, message.find(' ', start) - start);
}

TEST(Checks, CountTheMassTermInTheStabilityLimit) {
  // dt < dx in both. With m² = 400 the limit is 2/√(400 + 400) = 0.0707.
  const std::string job = small_sweep + "[lattice]\ndx = 0.1\ndt = 0.09";
  EXPECT_EQ(job_refusal(job), "accepted");
  EXPECT_THAT(job_refusal(job, {"sweep.c2=[7, 400]"}),
              says("job.toml:7", "unstable", "0.07 or less"));
}

TEST(Checks, JudgeOverlapByTheTailThatFacesTheCentre) {
  // The tail towards vacuum 0 falls as exp(−0.2 x), the other as exp(−2.6 x).
  const std::string job = "[[sweep]]\na2 = 0.04\nc2 = 7\nv0 = 0.2\nx0 = 10\n";
  EXPECT_EQ(job_refusal(job + "pair = kink-antikink"), "accepted");
  const std::string message = job_refusal(job);
  EXPECT_THAT(message, says("job.toml:5", "overlap", "set x0 to"));
  EXPECT_EQ(job_refusal(job, {"sweep.x0=" + advice(message)}), "accepted");
  EXPECT_THAT(job_refusal(small_sweep + "x0 = -10"), says("job.toml:5", "overlap", "set x0 to"));
}

TEST(Checks, KeepTheKinksOutOfTheDampingLayer) {
  for (const std::string x0 : {"x0 = 279.5", "x0 = 290", "x0 = 1000"}) {
    const std::string message = job_refusal(small_sweep + x0);
    // The layer is 20 core lengths of 1.069 wide.
    EXPECT_THAT(message, says("job.toml:5", "damping layer, which starts at 278.6", "lower x0"));
    EXPECT_EQ(job_refusal(small_sweep + x0, {"lattice.half_width=" + advice(message)}), "accepted");
  }
}

TEST(Checks, RefuseALatticeTooSmallToRun) {
  EXPECT_THAT(job_refusal(small_sweep + "[lattice]\ndx = 30"),
              says("job.toml:5", "16 cells", "lower"));
  EXPECT_THAT(job_refusal(small_sweep + "[lattice]\nt_max = 1e-4"),
              says("job.toml:6", "one step", "raise"));
}

TEST(Checks, WarnOnceOfACoarseLattice) {
  const std::string job = small_sweep + "[lattice]\ndx = 0.025";
  EXPECT_THAT(job_of(job).warnings, testing::IsEmpty());
  EXPECT_THAT(job_of(job, {"sweep.v0=0.2,0.99", "sweep.a2=1:2:9"}).warnings,
              testing::ElementsAre(
                  says("job.toml:6", "too coarse for the kink at v0 = 0.99", "0.01 or less")));
}

TEST(Checks, WarnOfKinksThatAlreadyAttractEachOther) {
  EXPECT_THAT(job_of(small_sweep + "x0 = 3.5").warnings,
              testing::ElementsAre(says("job.toml:5", "attract", "raise x0")));
}

}  // namespace
}  // namespace kinksweep
