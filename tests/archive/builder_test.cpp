#include "archive/builder.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include "archive/reader.hpp"
#include "archive/tables/column_value.hpp"
#include "support/phase.hpp"

namespace kinksweep {
namespace {

class Rebuild : public testing::Test {
 protected:
  void TearDown() override { std::filesystem::remove(path); }

  static Contents two_scans() {
    Contents contents{.title = "φ⁴ and others", .master_writes = true};
    contents.numerics.lattice.t_max = 1;
    contents.scans = {
        {.scan = {.model = {.parameters = {{"a2", 1.5}, {"c2", 7}}}}},
        {.scan = {{"custom", {{"g", 2}}, "g * phi", "-1", "1"}, {Pair::kink_antikink, 8}},
         .refinement = {true, 4, 1e-6, 90},
         .fit_options = {2, 5, true}}};
    // More rows than one block of a table.
    for (std::int64_t id = 0; id < 5000; ++id) {
      contents.points.push_back({id, {id % 2, 1e-4 * static_cast<double>(id), contents.numerics}});
    }
    return contents;
  }

  const std::filesystem::path path =
      std::filesystem::path(testing::TempDir()) / ("builder-" + std::to_string(getpid()) + ".h5");
  OwnedArchive archive{path};
};

TEST_F(Rebuild, ReadsBackWhatItWroteWithoutTheSpareRows) {
  Contents written = two_scans();
  build_archive(archive, written, 100);
  const Contents read = read_archive(path, SeriesCheck::all);
  EXPECT_FALSE(has_damage(read));
  EXPECT_EQ(read.title, written.title);
  EXPECT_EQ(read.numerics, written.numerics);
  EXPECT_TRUE(read.master_writes);
  ASSERT_EQ(read.scans.size(), 2);
  for (const std::size_t id : {0, 1}) {
    EXPECT_EQ(read.scans[id].scan, written.scans[id].scan);
    EXPECT_EQ(read.scans[id].refinement, written.scans[id].refinement);
    EXPECT_EQ(read.scans[id].fit_options, written.scans[id].fit_options);
  }
  EXPECT_TRUE(std::ranges::equal(read.points, written.points, {}, &Point::plan, &Point::plan));
}

TEST_F(Rebuild, LeavesTheOldFileIfItIsAbandoned) {
  Contents contents = two_scans();
  build_archive(archive, contents);
  contents.title = "newer";
  watch_phases([](const WorkPhase* phase) {
    if (phase != nullptr) {
      throw std::bad_alloc();
    }
  });
  EXPECT_THROW(build_archive(archive, contents), std::bad_alloc);
  watch_phases({});
  EXPECT_EQ(read_archive(path, SeriesCheck::all).title, "φ⁴ and others");
  EXPECT_FALSE(std::filesystem::exists(path.string() + ".building"));
}

TEST(Results, ALongErrorIsCutBetweenCharacters) {
  std::array<char, 4> bytes{};
  store(std::string("xyzφ"), bytes);
  EXPECT_EQ(text_in(bytes), "xyz");
}

}  // namespace
}  // namespace kinksweep
