#include "helpers.hpp"

namespace kinksweep {
namespace {

struct Fault {
  std::string text;
  int line;
  std::string cause;
  std::string mend;
};

void expect_refused(const std::vector<Fault>& faults) {
  for (const Fault& fault : faults) {
    EXPECT_THAT(job_refusal(fault.text),
                says("job.toml:" + std::to_string(fault.line), fault.cause, fault.mend));
  }
}

TEST(Plan, RefusesUnknownNamesAndSuggestsTheRightOnes) {
  expect_refused({
      {small_sweep + "refien = true", 5, "\"refien\"", "did you mean refine?"},
      {small_sweep + "[latice]", 5, "\"latice\"", "did you mean lattice?"},
      {small_sweep + "[lattice]\ntmax = 1", 6, "\"tmax\"", "did you mean t_max?"},
      {small_sweep + "[checks]\ncolour = 1", 6, "\"colour\"", "one of energy_tolerance"},
      {small_sweep + "[lattice]\npreset = drafft", 6, "no preset", "did you mean draft?"},
      {small_sweep + "model = picewise", 5, "no model", "did you mean piecewise?"},
      {small_sweep + "pair = [\n\"kink-antiknk\"]", 6, "no pair", "did you mean kink-antikink?"},
      {"[[sweep]]\na22 = 1\nc2 = 1\nv0 = 0.2", 2, "\"a22\"", "did you mean a2?"},
      {small_sweep + "dx = 0.1", 5, "belongs to [lattice]", "move it"},
      {small_sweep + "title = x", 5, "whole job", "above the first section"},
      {"a2 = 1\n" + small_sweep, 1, "\"a2\"", "under [[sweep]]"},
  });
}

TEST(Plan, RefusesBadValues) {
  const std::string start = "[[sweep]]\nc2 = 7\n";
  expect_refused({
      {start + "a2 = 2\nv0 = 0,25", 4, "decimal comma", "write 0.25"},
      {start + "a2 = 2\nv0 = [0,25]", 4, "decimal comma", "write 0.25"},
      {start + "a2 = 2\nv0 = [0.5, 1]", 4, "v0 = 1 is outside (0, 1)", "fraction of the speed"},
      {start + "a2 = 2\nv0 = 0:0.5:6", 4, "v0 = 0 is outside (0, 1)", "fraction of the speed"},
      {start + "a2 = 2\nv0 = []", 4, "v0 is empty", "at least one value"},
      {start + "a2 = [2, 0]\nv0 = 0.2", 3, "a2 = 0", "above 0"},
      {start + "a2 = nan\nv0 = 0.2", 3, "not finite", "ordinary number"},
      {start + "a2 = 2", 1, "v0 is missing", "give the speed"},
      {start + "v0 = 0.2", 1, "needs a2", "give it a value"},
      {small_sweep + "pair = []", 5, "pair is empty", "antikink-kink or kink-antikink"},
      {small_sweep + "refine = maybe", 5, "not a switch", "true or false"},
      {small_sweep + "refine_tolerance = 0", 5, "width in v0", "below 1"},
      {small_sweep + "[lattice]\ndx = -0.1", 6, "not positive", "above 0"},
      {small_sweep + "[lattice]\ndx = [0.1, 0.2]", 6, "is a list", "single value"},
      {"lattice = draft\n" + small_sweep, 1, "must be a table", "preset"},
      {small_sweep + "refine = true\n" + small_sweep + "refine = true\nrefine_windows = 2", 10,
       "earlier sweep", "make them agree"},
  });
  EXPECT_THAT(job_refusal("# nothing"), says("job.toml", "no sweep", "add a [[sweep]]"));
}

TEST(Plan, RefusesWhatIsOverALimit) {
  const std::string grid = "[[sweep]]\na2 = 1:2:1000\n";
  expect_refused({
      {grid + "c2 = 1:2:1e7\nv0 = 0.1:0.2:1e7", 1, "1e+17 points", "split the job"},
      {grid + "c2 = 1:2:100\nv0 = 0.1\nrefine = true", 1, "60000000 points", "split the job"},
      {grid + "c2 = 1:2:2000\nv0 = 0.1", 1, "2000000 scans", "split the job"},
      {grid + "c2 = 1:2:1000\nv0 = 0.1\n[lattice]\nt_max = 1e5", 1, "5 TB", "sample_interval"},
      {small_sweep + "[lattice]\ndx = 1e-90", 6, "sites", "raise lattice.dx"},
      {small_sweep + "[lattice]\ndt = 1e-90", 6, "time steps", "raise lattice.dt"},
      {small_sweep + "[lattice]\nsample_interval = 1e-9", 6, "samples", "raise lattice.sample"},
      {"title = " + std::string(1001, 'x') + "\n" + small_sweep, 1, "1000 bytes", "shorten"},
  });
}

TEST(Plan, LaysTheFaultOfAnOverrideAtItsFlag) {
  for (const std::string override : {"lattice.dx=0,01", "lattice.dxx=1", "lattice.dt=1",
                                     "sweep.v0=2", "sweep.a2=-1", "sweep.x0=1", "sweeps.v0=0.2"}) {
    EXPECT_THAT(job_refusal(small_sweep, {override}), says("--set " + override, "", "; "));
  }
  EXPECT_THAT(job_refusal(small_sweep, {"dx=1"}),
              says("--set dx=1", "[lattice]", "write lattice.dx"));
}

}  // namespace
}  // namespace kinksweep
