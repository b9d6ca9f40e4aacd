#include "farm/wire.hpp"

#include <gtest/gtest.h>

namespace kinksweep {
namespace {

const Task formula_task{.row = 7,
                        .model = {"custom", {{"g", 0.5}, {"h", -2}}, "g * phi^4", "-1", "1"},
                        .collision = {{Pair::kink_antikink, 8}, 0.25, {.stop_early = true}}};

TEST(Wire, CarriesATask) {
  const auto tasks = unpack<std::vector<Task>>(pack(std::vector{Task{}, formula_task}));
  ASSERT_EQ(tasks.size(), 2);
  EXPECT_EQ(tasks[1].row, 7);
  EXPECT_EQ(tasks[1].model, formula_task.model);
  EXPECT_EQ(tasks[1].collision.v0, 0.25);
  EXPECT_EQ(tasks[1].collision.numerics, formula_task.collision.numerics);
}

TEST(Wire, CarriesMeasurementsAndWhatTheyLack) {
  const Report sent{
      .result = result_of(
          {.outcome = Outcome::bion, .bounce_times = {1, 2}, .t_end = 9, .center = {0.5F}})};
  const Measurements measured = unpack<Report>(pack(sent)).result.measured;
  EXPECT_EQ(measured.outcome, Outcome::bion);
  EXPECT_EQ(measured.bounce_times, sent.result.measured.bounce_times);
  EXPECT_EQ(measured.t_end, 9);
  EXPECT_EQ(measured.v_out, std::nullopt);
  EXPECT_EQ(measured.center, sent.result.measured.center);
}

TEST(Wire, RefusesAMessageThatIsCutShort) {
  const std::string bytes = pack(formula_task);
  for (std::size_t size = 0; size < bytes.size(); ++size) {
    EXPECT_THROW(unpack<Task>(std::string_view(bytes).substr(0, size)), std::runtime_error);
  }
}

}  // namespace
}  // namespace kinksweep
