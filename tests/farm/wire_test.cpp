#include "farm/wire.hpp"

#include <gtest/gtest.h>

namespace kinksweep {
namespace {

const Task formula_task{.row = 7,
                        .model = {"custom", {{"g", 0.5}, {"h", -2}}, "g * phi^4", "-1", "1"},
                        .collision = {Pair::kink_antikink, 0.25, 8, {.stop_early = true}}};

TEST(Wire, CarriesATask) {
  const auto tasks = unpack<std::vector<Task>>(pack(std::vector{Task{}, formula_task}));
  ASSERT_EQ(tasks.size(), 2);
  EXPECT_EQ(tasks[1].row, 7);
  EXPECT_EQ(tasks[1].model, formula_task.model);
  EXPECT_EQ(tasks[1].collision.v0, 0.25);
  EXPECT_EQ(tasks[1].collision.numerics, formula_task.collision.numerics);
}

TEST(Wire, RefusesAMessageThatIsCutShort) {
  const std::string bytes = pack(formula_task);
  for (std::size_t size = 0; size < bytes.size(); ++size) {
    EXPECT_THROW(unpack<Task>(std::string_view(bytes).substr(0, size)), std::runtime_error);
  }
}

}  // namespace
}  // namespace kinksweep
