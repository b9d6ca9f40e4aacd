#include "support/suggestion.hpp"

#include <gtest/gtest.h>

#include <vector>

namespace kinksweep {
namespace {

std::string suggested(std::string_view typed) {
  const std::vector<std::string> known{"run", "rerun", "status", "spectrum", "walltime"};
  return closest_name(typed, known).value_or("nothing");
}

TEST(Suggestion, MendsOneSlipOfEachKind) {
  EXPECT_EQ(suggested("staus"), "status");
  EXPECT_EQ(suggested("statuss"), "status");
  EXPECT_EQ(suggested("ststus"), "status");
  EXPECT_EQ(suggested("rnu"), "run");
  EXPECT_EQ(suggested("RERUN"), "rerun");
}

TEST(Suggestion, CompletesAShortForm) { EXPECT_EQ(suggested("wall"), "walltime"); }

TEST(Suggestion, OffersNothingForAStranger) {
  EXPECT_EQ(suggested("plot"), "nothing");
  EXPECT_EQ(suggested(""), "nothing");
  EXPECT_EQ(suggested(std::string(1'000'000, 'r')), "nothing");
}

}  // namespace
}  // namespace kinksweep
