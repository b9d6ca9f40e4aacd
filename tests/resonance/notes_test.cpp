// Each sentence that a fit can print, for a scan of which it is true and one of which it is not.

#include <gmock/gmock.h>

#include "resonance/analysis.hpp"
#include "resonance/unresolved.hpp"
#include "toy_scan.hpp"

namespace kinksweep {
namespace {

using testing::HasSubstr;
using testing::Not;

ScanPoint pair(double v0, double v_out, int bounces = 1) {
  return point_with(v0, {.outcome = Outcome::escape,
                         .bounces = bounces,
                         .t1 = 30,
                         .t2 = 50,
                         .v_out = v_out,
                         .t_end = 400,
                         .final_state = FinalState::pair,
                         .kinks_out = 2});
}

ScanPoint escape(double v0) { return pair(v0, v0 / 2); }
ScanPoint capture(double v0) { return point_ending_as(v0, FinalState::bion, 0); }
ScanPoint four_kinks(double v0) { return point_ending_as(v0, FinalState::kinks, 4); }
ScanPoint failure(double v0) { return {.axis_value = v0}; }

ScanPoint undecided(double v0, int bounces, std::size_t objects = 2) {
  return point_with(v0, {.outcome = Outcome::undecided,
                         .bounces = bounces,
                         .t1 = 30,
                         .t2 = 50,
                         .t_end = 400,
                         .objects = std::vector<Object>(objects)});
}

using Points = std::vector<ScanPoint>;

std::string note_on(const Points& points, const ScanSetup& setup = toy_setup()) {
  return analyse_scan(setup, points).fit.note;
}

TEST(Notes, AreSaidOfThePointsOnlyWhereTheyAreTrue) {
  struct Row {
    const char* sentence;
    Points is_true, is_false;
  };
  const ToyScan toy;
  const std::vector<Row> rows = {
      {"No point has a result", {failure(0.1)}, {failure(0.1), escape(0.2)}},
      {"1 of the 2 points have no result", {failure(0.1), escape(0.2)}, {escape(0.1), escape(0.2)}},
      {"turn back without a bounce", {pair(0.1, 0.1, 0)}, {pair(-0.1, 0.1, 0)}},
      {"leave without a bounce", {pair(-0.1, 0.1, 0)}, {pair(-0.1, 0.1, 0), escape(0.2)}},
      {"do not collide", {undecided(0.1, 0)}, {undecided(0.1, 0, 1)}},
      {"touch, but do not bounce", {undecided(0.1, 0, 1)}, {undecided(0.1, 1, 1)}},
      {"as fast as it came", {undecided(0.01, 0), pair(0.1, 0.1)}, {pair(0.1, 0.6)}},
      {"as fast as it came", {pair(0.1, 0.1), pair(0.2, 0.2)}, {pair(0.1, 0.1), pair(0.2, 0.19)}},
      {"no sign of capture", {pair(0.2, 0.2)}, {undecided(0.1, 2), pair(0.2, 0.2)}},
      {"wholly above v_c", {escape(0.1), escape(0.2)}, {undecided(0.1, 1), escape(0.2)}},
      {"v_c may lie among the others", {failure(0.1), escape(0.2)}, {failure(0.1), capture(0.2)}},
      {"Kinks leave at every point",
       {escape(0.1), four_kinks(0.2)},
       {undecided(0.1, 1), four_kinks(0.2)}},
      {"No pair is seen to be captured",
       {undecided(0.1, 1), escape(0.2)},
       {capture(0.1), undecided(0.2, 1)}},
      {"take turns", {capture(0.1), escape(0.2), capture(0.201)}, {escape(0.1), capture(0.2)}},
      {"the faster ones are captured", {escape(0.1), capture(0.2)}, {capture(0.1), escape(0.2)}},
      {"do not border on",
       {capture(0.1), four_kinks(0.2), escape(0.3)},
       {capture(0.1), escape(0.2), four_kinks(0.3)}},
      {"no pair above the captured ones",
       {capture(0.1), undecided(0.2, 1)},
       {capture(0.1), escape(0.2)}},
      {"also escapes after one bounce at v0 = 0.1",
       {escape(0.1), capture(0.2), escape(0.3)},
       {capture(0.2), escape(0.3)}},
      {"captured again at v0 = 0.4",
       {capture(0.1), escape(0.2), escape(0.3), capture(0.4)},
       {capture(0.1), escape(0.2), escape(0.3)}},
      {"No two-bounce window",
       {capture(0.1), escape(0.3)},
       {capture(0.1), pair(0.2, 0.1, 2), escape(0.3)}},
      {"Too few windows for a frequency: 2 to fit",
       toy.grid(toy.velocity_at(3, -3), toy.velocity_at(4, 3), 500),
       toy.grid(toy.velocity_at(3, -3), toy.velocity_at(5, 3), 900)},
  };
  for (const Row& row : rows) {
    SCOPED_TRACE(row.sentence);
    EXPECT_THAT(note_on(row.is_true), HasSubstr(row.sentence));
    EXPECT_THAT(note_on(row.is_false), Not(HasSubstr(row.sentence)));
  }
}

TEST(Notes, AreSaidOfTheSetupOnlyWhereTheyAreTrue) {
  const Points points = {capture(0.1), escape(0.3)};
  for (const auto& [sentence, flag] : {std::pair{"mirror each other", &ScanSetup::has_bounces},
                                       {"does not rise with v0", &ScanSetup::speeds_up},
                                       {"the wobble's phase", &ScanSetup::wobbles}}) {
    ScanSetup setup = toy_setup();
    EXPECT_THAT(note_on(points, setup), Not(HasSubstr(sentence)));
    setup.*flag = !(setup.*flag);
    EXPECT_THAT(note_on(points, setup), HasSubstr(sentence));
  }
}

TEST(Notes, SayHowMuchFurtherApartTheWindowsLieThanExpected) {
  const auto note_at = [](double frequency, int points) {
    const ToyScan toy{.omega = frequency, .half_angle = 0.8};
    return note_on(toy.grid(toy.velocity_at(4, -3), toy.velocity_at(9, 3), points));
  };
  EXPECT_THAT(note_at(1.532859 / 2, 3000), HasSubstr("lie 2.0 times as far apart"));
  EXPECT_THAT(note_at(1.532859 / 2, 60), HasSubstr("too sparse in T"));
  EXPECT_THAT(note_at(1.532859, 3000), Not(HasSubstr("in T")));
}

TEST(Notes, OfARefinementAreSaidOnlyWhereTheyAreTrue) {
  const Refinement wanted{.enabled = true, .windows = 1};
  const Points decided = {capture(0.1), capture(0.2)};
  const Points open = {capture(0.1), undecided(0.2, 1)};
  const std::vector<Window> sharp = {{.v_low = 0.1, .v_high = 0.2, .edge_error = 0}};
  const std::vector<Window> loose = {{.v_low = 0.1, .v_high = 0.2, .edge_error = 0.01}};
  const std::vector<Window> cut_off = {{.v_high = 0.2}};
  const std::vector<Change> one_change = {{.error = 0.01}};
  const std::vector<Change> many_changes(wanted.changes() + 1, one_change.front());
  const RefinementEnd finished{decided, 0, false, true, sharp, {}};
  EXPECT_EQ(unresolved(toy_setup(), wanted, finished), "");

  const auto note_with = [&](const auto& change) {
    RefinementEnd end = finished;
    change(end);
    return unresolved(toy_setup(), wanted, end);
  };
  EXPECT_THAT(note_with([](auto& end) { end.out_of_points = true; }), HasSubstr("is spent"));
  EXPECT_EQ(note_with([](auto& end) { end.windows = {}; }), "Found 0 of 1 windows.");
  EXPECT_THAT(note_with([&](auto& end) { end.windows = cut_off; }), HasSubstr("runs off"));
  EXPECT_THAT(note_with([](auto& end) { end.failed = 1; }), HasSubstr("hide among the failed"));
  EXPECT_THAT(
      note_with([&](auto& end) { end.changes = one_change; }),
      testing::AllOf(HasSubstr("1 change of the final state is not"), Not(HasSubstr("left"))));
  EXPECT_THAT(note_with([&](auto& end) { end.changes = many_changes; }),
              HasSubstr("1 more change"));
  for (const Points* points : {&decided, &open}) {
    const std::string note = note_with([&](auto& end) {
      end.points = *points;
      end.windows = loose;
      end.has_critical_velocity = false;
    });
    EXPECT_THAT(note, HasSubstr("1 window has an edge not within"));
    EXPECT_EQ(note.find("among undecided") != std::string::npos, points == &open);
    EXPECT_EQ(note.find("axis does not bracket") != std::string::npos, points == &decided);
  }
}

}  // namespace
}  // namespace kinksweep
