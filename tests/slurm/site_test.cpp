#include "slurm/site.hpp"

#include "../job/helpers.hpp"

namespace kinksweep {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

Site site_of(const std::string& text, const SiteFlags& flags = {}) {
  return parse_site(text, "site.toml", flags);
}

std::string site_refusal(const std::string& text, const SiteFlags& flags = {}) {
  return refusal([&] { site_of(text, flags); });
}

TEST(Site, NeedsNoKey) {
  const Site site = site_of("");
  EXPECT_FALSE(site.nodes || site.minutes);
  EXPECT_EQ(site.launcher, "srun");
  EXPECT_THAT(site.launcher_flags, ElementsAre("--mpi=pmix"));
}

TEST(Site, ReadsKeysAsPeopleWriteThem) {
  const Site site = site_of(R"(
    Partition = short,long
    Tasks-Per-Node = "4"
    time = 1-02:00:30
    memory = 16 GB
    modules = gcc/12 OpenMPI
    launcher = MPIRUN
    launcher_flags = ["--bind-to none", "-x", "A=b c", "--prefix=/my mpi"])");
  EXPECT_EQ(site.partition, "short,long");
  EXPECT_EQ(site.tasks_per_node, 4);
  EXPECT_EQ(site.minutes, 26 * 60 + 1);
  EXPECT_EQ(site.memory, "16G");
  EXPECT_THAT(site.modules, ElementsAre("gcc/12", "OpenMPI"));
  EXPECT_EQ(site.launcher, "mpirun");
  EXPECT_THAT(site.launcher_flags,
              ElementsAre("--bind-to", "none", "-x", "A=b c", "--prefix=/my mpi"));
}

TEST(Site, KeepsATenthOfAShortJobAsItsMargin) {
  EXPECT_EQ(site_of("time = 5").margin, 30);
  EXPECT_EQ(site_of("time = 5h").margin, 120);
  EXPECT_EQ(site_of("time = 5h\nmargin = 10").margin, 600);
}

TEST(Site, LetsFlagsReplaceKeysAndAddDirectives) {
  const Site site = site_of("nodes = 2\ndirectives = --qos=a\nlauncher_flags = []",
                            {{"nodes", {"3"}}, {"directives", {"--hold", "-C big"}}});
  EXPECT_EQ(site.nodes, 3);
  EXPECT_THAT(site.directives, ElementsAre("--qos=a", "--hold", "-C big"));
  EXPECT_THAT(site.launcher_flags, IsEmpty());
}

TEST(Site, DropsTheFlagsOfAReplacedLauncher) {
  const std::string text = "launcher_flags = --mpi=pmi2";
  EXPECT_THAT(site_of(text, {{"launcher", {"srun"}}}).launcher_flags, ElementsAre("--mpi=pmi2"));
  EXPECT_THAT(site_of(text, {{"launcher", {"mpirun"}}}).launcher_flags,
              ElementsAre("--bind-to", "none"));
}

TEST(Site, WritesEachDirectiveInOneForm) {
  EXPECT_THAT(
      site_of(R"(directives = ["#SBATCH --qos high", "--comment='a -b'", "-Cbig",
                                       "--nice=-5", "--comment=#1"])")
          .directives,
      ElementsAre("--qos=high", "--comment=\"a -b\"", "-C big", "--nice=-5", "--comment=\"#1\""));
}

TEST(Site, RefusesFaultsWithTheirPlaceAndMend) {
  const auto expect = [](const std::string& line, const char* cause, const char* mend) {
    EXPECT_THAT(site_refusal("time = 10\n" + line), says("site.toml:2", cause, mend));
  };
  expect("partiton = a", "unknown key", "did you mean partition?");
  expect("nodes = 0", "nodes = 0", "whole number from 1");
  expect("memory = 1.5G", "not an amount", "500M");
  expect("margin = 6", "over half", "means minutes");
  expect("launcher = aprun", "no launcher", "run");
  expect(R"(account = "a\nb")", "account = \"a\\nb\" has a line break", "remove it");
  expect(R"(directives = "--qos=a\nreboot")", "not one option", "list them");
  expect("directives = --qos=a --exclusive", "not one option", "list them");
  expect("directives = exclusive", "not one option", "list them");
  expect("directives = ''", "not one option", "list them");
  expect("directives = --array=1-5", "--array cannot", "remove it");
  expect("directives = -o x.log", "-o cannot", "ARCHIVE.log");
  EXPECT_THAT(site_refusal("", {{"max_jobs", {"0"}}}), says("--max-jobs", "not allowed", "from 1"));
}

}  // namespace
}  // namespace kinksweep
