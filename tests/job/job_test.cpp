#include "job/job.hpp"

#include "helpers.hpp"

namespace kinksweep {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

TEST(Job, HasThePapersLatticeByDefault) {
  const Job job = job_of(small_sweep);
  EXPECT_EQ(job.numerics, (Numerics{{0.01, 0.001, 300, 400, 0.08}, 1e-3, false}));
  ASSERT_EQ(job.scans.size(), 1);
  EXPECT_EQ(job.scans[0].scan,
            (Scan{{"piecewise", {{"a2", 1.5}, {"c2", 7}}}, Pair::antikink_kink, 10}));
  EXPECT_EQ(job.scans[0].refinement, Refinement{});
  EXPECT_EQ(job.text, small_sweep);
  EXPECT_THAT(job.warnings, IsEmpty());
}

TEST(Job, ReadsEveryKey) {
  const Job job = job_of("title = \"Ondas\"\n" + small_sweep + R"(
    refine = true
    refine_windows = 4
    refine_tolerance = 1e-4
    refine_max_points = 99
    [lattice]
    preset = "draft"
    dt = 0.01
    half_width = 100
    t_max = 50
    sample_interval = 0.5
    [checks]
    energy_tolerance = 0.02
    [run]
    stop_early = true
    master_writes = true)");
  EXPECT_EQ(job.title, "Ondas");
  EXPECT_EQ(job.numerics, (Numerics{{0.025, 0.01, 100, 50, 0.5}, 0.02, true}));
  EXPECT_TRUE(job.master_writes);
  EXPECT_EQ(job.scans.at(0).refinement, (Refinement{true, 4, 1e-4, 99}));
}

TEST(Job, KnowsThePresets) {
  EXPECT_EQ(job_of(small_sweep, {"lattice.preset=fast"}).numerics.lattice, (Lattice{0.01, 0.008}));
  EXPECT_EQ(job_of(small_sweep, {"lattice.preset=Draft"}).numerics.lattice, (Lattice{0.025, 0.02}));
}

TEST(Job, IsTheProductOfItsAxes) {
  const Job job = job_of(R"([[sweep]]
    pair = ["kink-antikink", "antikink-kink"]
    a2 = [1.5, "8/3"]
    c2 = { from = 6, to = 8, step = 1 }
    x0 = [10, 12]
    v0 = [0.3, 0.2])");
  ASSERT_EQ(job.scans.size(), 24);
  EXPECT_EQ(job.scans[0].scan,
            (Scan{{"piecewise", {{"a2", 1.5}, {"c2", 6}}}, Pair::kink_antikink, 10}));
  EXPECT_EQ(job.scans[23].scan,
            (Scan{{"piecewise", {{"a2", 8.0 / 3}, {"c2", 8}}}, Pair::antikink_kink, 12}));
  EXPECT_THAT(job.scans[23].velocities, ElementsAre(0.2, 0.3));
}

TEST(Job, JoinsSweepsOfOneScan) {
  const Job job =
      job_of(small_sweep + "[[sweep]]\na2 = 3/2\nc2 = 7.0\nv0 = 0.2:0.3:3\nrefine = yes");
  ASSERT_EQ(job.scans.size(), 1);
  EXPECT_THAT(job.scans[0].velocities, ElementsAre(0.2, 0.25, 0.3));
  EXPECT_TRUE(job.scans[0].refinement.enabled);
}

TEST(Job, IsTheSameHoweverItIsSpelt) {
  const Job job = job_of(
      "[Sweep]\nMODEL = Piecewise\nPair = 'Antikink_Kink'\nA2 = \"1.50\"\n"
      "C2 = 7.\nV0 = [.25]\nX0 = 1E1\nRefine = FALSE");
  ASSERT_EQ(job.scans.size(), 1);
  EXPECT_EQ(job.scans[0].scan, job_of(small_sweep).scans[0].scan);
  EXPECT_THAT(job.scans[0].velocities, ElementsAre(0.25));
}

const std::string custom_sweep = "[[sweep]]\nmodel = custom\nv0 = 0.2\n";

TEST(Job, SweepsTheParametersOfAFormula) {
  const Job job = job_of(custom_sweep + R"toml(
    potential = "G * (b^2 - Phi^2)^2"
    vacua = ["-b", "b"]
    g = [0.5, 1]
    B = 1.25)toml");
  ASSERT_EQ(job.scans.size(), 2);
  EXPECT_EQ(job.scans[1].scan.model,
            (ModelSpec{"custom", {{"b", 1.25}, {"g", 1}}, "g * (b^2 - phi^2)^2", "-b", "b"}));
}

TEST(Job, PlacesTheFaultsOfAFormula) {
  const auto with = [](const std::string& potential, const std::string& vacua) {
    return job_refusal(custom_sweep + "potential = " + potential + "\nvacua = " + vacua);
  };
  EXPECT_EQ(with("1 - cos(phi)", "[0, 2*pi]"), "accepted");
  EXPECT_EQ(with("(1 - phi^2)^2", "[-1,1]"), "accepted");
  EXPECT_EQ(with("(1 \u2013 phi^2)^2", "[\u20131, 1]"), "accepted");
  EXPECT_THAT(with("(1 - phi^2", "[-1, 1]"), says("job.toml:4", "bracket is still open", "add )"));
  EXPECT_THAT(with("(1 - phi^2)^2", "[-1, 2]"), says("job.toml:5", "2", "; "));
  EXPECT_THAT(with("(1 - phi^2)^2", "1"), says("job.toml:5", "two fields", "[-1, 1]"));
  EXPECT_THAT(with("g * (1 - phi^2)^2", "[-1, 1]"), says("job.toml:4", "\"g\"", "needs a value"));
  EXPECT_THAT(with("v0 * (1 - phi^2)^2", "[-1, 1]"), says("job.toml:4", "already a key", "rename"));
  EXPECT_THAT(job_refusal(small_sweep + "model = phi4"),
              says("job.toml:2", "no parameter a2", "piecewise"));
}

TEST(Job, OverridesEverySweep) {
  const std::vector<std::string> overrides = {"sweep.v0=0.1,0.2", "Lattice.DX=1/200"};
  const Job job = job_of(small_sweep + "[[sweep]]\na2 = 2\nc2 = 2", overrides);
  ASSERT_EQ(job.scans.size(), 2);
  EXPECT_THAT(job.scans[0].velocities, ElementsAre(0.1, 0.2));
  EXPECT_THAT(job.scans[1].velocities, ElementsAre(0.1, 0.2));
  EXPECT_EQ(job.numerics.lattice.dx, 0.005);
  EXPECT_EQ(job.overrides, overrides);
}

TEST(Job, AcceptsATinyLattice) {
  const Job job = job_of(small_sweep + "x0 = 5\n[lattice]\nhalf_width = 15\ndx = 0.1\nt_max = 1");
  EXPECT_EQ(job.scans.size(), 1);
}

TEST(Job, WarnsOfWhatMayNotBeMeant) {
  const auto warnings = [](const std::string& override) {
    return job_of(small_sweep + "[lattice]\ndx = 0.03", {override}).warnings;
  };
  EXPECT_THAT(warnings("sweep.a2=[1,5]"),
              ElementsAre(says("--set sweep.a2=[1,5]", "two values 1 and 5", "1.5")));
  EXPECT_THAT(warnings("sweep.a2={from=1,to=2,step=0.3}"),
              ElementsAre(says("--set sweep.a2={from=1,to=2,step=0.3}", "ends at 1.9", "count")));
  EXPECT_THAT(warnings("sweep.refine_windows=3"),
              ElementsAre(says("--set sweep.refine_windows=3", "no effect", "refine = true")));
  EXPECT_THAT(warnings("lattice.preset=draft"),
              ElementsAre(says("job.toml:6", "precedence", "--set lattice.dx")));
}

TEST(OverridePoint, ChangesOnlyWhatItNames) {
  const Scan scan = job_of(small_sweep).scans[0].scan;
  const Numerics old{{0.1, 0.05, 50, 30, 0.5}, 0.01, true};
  const CheckedPoint point = override_point(*make_model(scan.model), scan, 0.25, old,
                                            {"lattice.preset=fast", "run.master_writes=true"});
  EXPECT_EQ(point.numerics, (Numerics{{0.01, 0.008, 50, 30, 0.5}, 0.01, true}));
  EXPECT_TRUE(point.master_writes);
}

TEST(OverridePoint, RefusesAnotherPointOrAnUnstableOne) {
  const Scan scan = job_of(small_sweep).scans[0].scan;
  const auto with = [&](const std::string& override) {
    return refusal([&] { override_point(*make_model(scan.model), scan, 0.25, {}, {override}); });
  };
  EXPECT_THAT(with("sweep.v0=0.3"), says("--set sweep.v0=0.3", "existing point", "edit the job"));
  EXPECT_THAT(with("a2=2"), says("--set a2=2", "existing point", "edit the job"));
  EXPECT_THAT(with("lattice.dx=0.001"), says("--set lattice.dx=0.001", "unstable", "lattice.dt"));
}

TEST(ShippedJobs, AllLoadWithoutAWarning) {
  int count = 0;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(KINKSWEEP_SOURCE_DIR "/jobs")) {
    if (entry.path().extension() == ".toml") {
      EXPECT_THAT(load_job(entry.path(), {}).warnings, IsEmpty());
      ++count;
    }
  }
  EXPECT_GT(count, 0);
}

}  // namespace
}  // namespace kinksweep
