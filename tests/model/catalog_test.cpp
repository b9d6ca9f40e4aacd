#include "model/catalog.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "examples.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

TEST(Catalog, NamesEachModelsParameters) {
  EXPECT_THAT(parameter_names({"piecewise"}), testing::ElementsAre("a2", "c2"));
  EXPECT_THAT(parameter_names({"phi4"}), testing::IsEmpty());
  EXPECT_THAT(parameter_names(formula_spec("G * (phi^2 - a^2)^2", "-a", "b")),
              testing::ElementsAre("g", "a", "b"));
}

TEST(Catalog, BlamesTheKeyAtFault) {
  const auto expect_blamed = [](const ModelSpec& spec, const std::string& key) {
    EXPECT_THAT([&] { define_model(spec); },
                testing::Throws<KeyError>(testing::Property(&KeyError::key, key)));
  };
  expect_blamed({"phi5"}, "model");
  expect_blamed({"piecewise", {{"a2", 1}}}, "c2");
  expect_blamed({"phi4", {{"a2", 1}}}, "a2");
  expect_blamed({"phi4", {}, "phi^2"}, "potential");
  expect_blamed({"double-sine-gordon", {{"r", -1}}}, "r");
}

}  // namespace
}  // namespace kinksweep
