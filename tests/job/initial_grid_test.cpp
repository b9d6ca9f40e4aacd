#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <numbers>

#include "helpers.hpp"
#include "job/flags.hpp"

namespace kinksweep {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::vector<double> axis_of(const Job& job, double InitialData::*member) {
  std::vector<double> values;
  for (const PlannedScan& planned : job.scans) {
    values.push_back(planned.scan.initial.*member);
  }
  return values;
}

std::string formula_sweep(const std::string& potential, const std::string& rest) {
  return "[[sweep]]\nmodel = custom\npotential = \"" + potential +
         "\"\nvacua = [-1, 1]\nv0 = 0.3\n" + rest;
}

// The kinks start on line 5.
std::string phi4_kinks(const std::string& second, const std::string& v0 = "0.3") {
  return "[[sweep]]\nmodel = phi4\nv0 = " + v0 +
         "\nkinks = [\n{ from = -1, to = 1, x = -20, v = \"v0\" },\n{ " + second + " },\n]\n";
}

TEST(InitialAxes, TakeFormulasInTheParameters) {
  const Job job = job_of(formula_sweep("m^2*(1 - phi^2)^2", "m = [1, 2]\nx0 = [\"10/M\", 7]"));
  EXPECT_THAT(axis_of(job, &InitialData::x0), ElementsAre(10, 7, 5, 7));
  const Job phases = job_of(
      "[[sweep]]\nmodel = phi4\nv0 = 0.3\nwobble = 0.1\n"
      "wobble_phase = { from = 0, to = \"π\", count = 3 }");
  EXPECT_THAT(axis_of(phases, &InitialData::wobble_phase),
              ElementsAre(0, testing::DoubleEq(std::numbers::pi / 2), std::numbers::pi));
}

TEST(InitialAxes, RefuseWhatCouldBeMisread) {
  EXPECT_THAT(job_refusal(small_sweep + "x0 = \"10/a\""), says("job.toml:5", "unknown name", "a2"));
  EXPECT_THAT(job_refusal(small_sweep + "x0 = \"7,5*a2\""), says("job.toml:5", "comma", "point"));
  EXPECT_THAT(job_refusal(small_sweep + "x0 = 20-10"), says("job.toml:5", "a range", "(20-10)"));
  EXPECT_THAT(job_refusal(small_sweep + "x0 = { from = 10, to = \"10*a2\", step = 1 }",
                          {"sweep.a2=[1.5, 2]"}),
              says("job.toml:5", "depends on the parameters", "count"));
  EXPECT_THAT(job_refusal(small_sweep + "wobble = 0.1"),
              says("job.toml:5", "no localized mode", "set wobble to 0"));
}

TEST(Names, DifferInCaseIfTheSweepGivesBoth) {
  const std::string potential = "M^2/m*(1 - φ²)²";
  const Job two = job_of(formula_sweep(potential, "M = 2\nm = 3"), {"sweep.M=1.5"});
  using Values = std::map<std::string, double>;
  EXPECT_EQ(two.scans[0].scan.model.parameters, (Values{{"M", 1.5}, {"m", 3}}));
  EXPECT_NEAR(make_model(two.scans[0].scan.model)->potential().value(0), 0.75, 1e-15);
  EXPECT_THAT(two.warnings, testing::IsEmpty());

  const Job one = job_of(formula_sweep(potential, "M = 2"));
  EXPECT_EQ(one.scans[0].scan.model.potential, "m^2/m*(1 - phi²)²");
  EXPECT_THAT(one.warnings, ElementsAre(says("job.toml:3", "M and m are read as one", "value")));
  EXPECT_THAT(job_refusal(formula_sweep("m*(1 - phi^2)^2", "M = 2\nm = 3")), HasSubstr("twice"));

  const Flags flags{{"model", "custom"},
                    {"potential", "[1 - phi^2]^2*Λ/λ"},
                    {"vacua", "-1,1"},
                    {"Λ", "2"},
                    {"lambda", "3"}};
  EXPECT_EQ(load_models(flags, {})[0].parameters, (Values{{"Lambda", 2}, {"lambda", 3}}));
}

TEST(Names, AreComparedAcrossTheFormulas) {
  EXPECT_THAT(job_of(formula_sweep("(M^2 - phi^2)^2", "m = 1"), {"sweep.vacua=-m,m"}).warnings,
              ElementsAre(HasSubstr("M and m are read as one")));
}

TEST(Names, LetAPotentialHaveItsV0) {
  const Job job = job_of(formula_sweep("V₀*(1 - φ²)²", "V0 = 2"), {"sweep.v0=0.25"});
  EXPECT_EQ(job.scans[0].scan.model.parameters.at("V0"), 2);
  EXPECT_THAT(job.scans[0].velocities, ElementsAre(0.25));
}

TEST(Names, OfPlacesAndOtherFieldsAreRefused) {
  EXPECT_THAT(job_refusal(formula_sweep("(1 - φ²)²*g*sech²(x - x0)", "")),
              says("job.toml:3", "depends on x is not supported", "phi"));
  EXPECT_THAT(job_refusal(formula_sweep("(1 - φ²)² + χ²", "")),
              says("job.toml:3", "second field", "not supported"));
}

TEST(Names, ThatHaveAValueAreParametersWhateverElseTheyMightMean) {
  const Job job = job_of(formula_sweep("x t ψ e^2 (1 - φ²)²", "x = 1\nt = 2\npsi = 3\ne = 0.5"));
  EXPECT_NEAR(make_model(job.scans[0].scan.model)->potential().value(0), 1.5, 1e-15);
  EXPECT_THAT(job.warnings, testing::IsEmpty());
  EXPECT_THAT(job_refusal(formula_sweep("e g (1 - φ²)²", "e = 1\ng = \"2*e\"")),
              says("job.toml:7", "g cannot depend on e", "numbers"));
}

TEST(Names, WarnOfAnEThatMayHaveBeenMeantAsAParameter) {
  EXPECT_THAT(job_of(formula_sweep("e^2*(1 - φ²)²", "")).warnings,
              ElementsAre(says("job.toml:3", "Euler's number", "give it a value")));
  EXPECT_THAT(job_of(formula_sweep("e^(φ²) (1 - φ²)²", "")).warnings, testing::IsEmpty());
}

TEST(Formulas, StandForAnyNumberAndTellHowTheyWereRead) {
  const Job job = job_of(formula_sweep("V(φ) = ½ g (1 − φ²)²",
                                       "g = \"√4\"\nx0 = \"5g\"\npair = kink-antikink\n"
                                       "[lattice]\npreset = draft\nt_max = \"10²\""));
  EXPECT_EQ(job.scans[0].scan.initial.x0, 10);
  EXPECT_EQ(job.numerics.lattice.t_max, 100);
  EXPECT_THAT(formula_readings(job, "job.toml"),
              ElementsAre("job.toml:3: potential is read as (1/2)*g*(1 - phi^2)^2",
                          "job.toml:6: g is read as sqrt(4) = 2", "job.toml:7: x0 is read as 5*g",
                          "job.toml:11: t_max is read as 10^2 = 100"));
}

TEST(Formulas, AreRefusedOnOneLineWhateverTheirKeyIs) {
  EXPECT_THAT(job_refusal(small_sweep + "x0 = { \"a\\nb\" = \"sin(\" }"),
              says("job.toml:5", "a\\nb of x0", "ends too soon"));
}

TEST(Names, AreTheSameInGreekAndSpelledOut) {
  EXPECT_EQ(job_of(formula_sweep("λ*(1 − φ^2)^2", "λ = 2")).scans[0].scan,
            job_of(formula_sweep("LAMBDA*(1 - Phi^2)^2", "\"λ\" = 2")).scans[0].scan);
}

TEST(Names, OfNewerKeysStayTheFormulasOwn) {
  const Job job =
      job_of(formula_sweep("wobble*kinks*x*(1 - phi^2)^2", "wobble = 2\nkinks = 1\nx = 1"));
  EXPECT_EQ(job.scans[0].scan.initial, InitialData{});
  EXPECT_EQ(job.scans[0].scan.model.parameters.at("wobble"), 2);
}

TEST(KinkSettings, BecomeOneTextHoweverTheyAreSpelled) {
  const Job job = job_of(phi4_kinks("to = -1, x = \"d/2\", v = \"−V0 / d\"") + "d = [2, 4]");
  ASSERT_EQ(job.scans.size(), 2U);
  const InitialData& initial = job.scans[1].scan.initial;
  EXPECT_EQ(initial.kinks.text(), "from=-1 to=1 x=-20 v=v0; to=-1 x=2 v=-v0/4");
  EXPECT_EQ(job_of(phi4_kinks("From = 1.0, v = -v0/4, TO = -1, x = 4/2")).scans[0].scan.initial,
            initial);
  EXPECT_EQ(load_point({{"model", "phi4"}, {"v0", "0"}, {"kinks", initial.kinks.text()}}, {})
                .scan.initial,
            initial);
}

TEST(KinkSettings, NeedNoV0IfNoKinkHasIt) {
  const std::string sweep =
      "[[sweep]]\nmodel = phi4\nkinks = [{ from = 1, to = -1, x = 0, v = 0.5 }]\n";
  EXPECT_THAT(job_of(sweep).scans[0].velocities, ElementsAre(0));
  EXPECT_THAT(job_refusal(sweep + "v0 = [0.1, 0.2]"),
              says("job.toml:4", "no kink depends", "remove v0"));
}

TEST(KinkSettings, AreRefusedWithTheKinkAndItsPlace) {
  EXPECT_THAT(job_refusal(phi4_kinks("to = -1, x = 0")),
              says("job.toml:6", "kink 2 has no v", "write"));
  EXPECT_THAT(job_refusal(phi4_kinks("to = -1, x = 0, v = 0, wobbel = 1")),
              says("job.toml:6", "in kink 2", "did you mean wobble?"));
  EXPECT_THAT(job_refusal(phi4_kinks("to = -1, x = 0, v = 0,5")),
              says("job.toml:6", "v of kink 2", "0.5"));
  EXPECT_THAT(job_refusal(phi4_kinks("to = -1, x = 0, v = -vo")),
              says("job.toml:6", "v of kink 2", "v0"));
  EXPECT_THAT(job_refusal(phi4_kinks("to = -1, x = 299, v = 0")),
              says("job.toml:4", "kink 2 at x = 299 reaches into the damping", "half_width"));
  EXPECT_THAT(job_refusal(phi4_kinks("to = -1, x = 0, v = 0") + "x0 = 5"),
              says("job.toml:8", "takes the place of x0", "remove"));
}

TEST(KinkSettings, AreCheckedAtEveryVelocity) {
  EXPECT_THAT(job_refusal(phi4_kinks("to = -1, x = 0, v = \"-4.1*v0*(1 - v0)\"", "\"0.1:0.9:5\"")),
              says("job.toml:4", "not slower than light", "v0 = 0.5"));
}

}  // namespace
}  // namespace kinksweep
