#include "initial/kink.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "initial/kink_list.hpp"
#include "statics/model.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

TEST(KinkList, ReadsTextAsItIsTyped) {
  EXPECT_EQ(
      join_kinks(split_kinks(" X = -20, From=0,to=2*pi  v=if(v0>=0.5, 0.5, v0);to=0 v=0 x=1;")),
      "from=0 to=2*pi x=-20 v=if(v0>=0.5, 0.5, v0); to=0 x=1 v=0");
}

TEST(KinkList, RunsAlongTheAxisThatItIsGiven) {
  const InitialData initial{.kinks = KinkList("from=0 to=1 x=-d v=0.1; to=0 x=d v=-0.1", "d")};
  EXPECT_EQ(initial.axis(), "d");
  EXPECT_EQ(initial.placements(12).front().position, -12);
  EXPECT_TRUE(is_mirror_pair(initial));
  EXPECT_THROW(kink_count({.kinks = KinkList("from=0 to=1 x=0 v=v0", "d")}), KeyError);
}

TEST(KinkList, IsAMirrorPairOnlyIfItsFormulasShowIt) {
  const auto mirrors = [](const std::string& left, const std::string& right) {
    return is_mirror_pair(
        {.kinks = KinkList("from=-1 to=1 x=-9 v=" + left + "; to=-1 x=9 v=" + right)});
  };
  for (const auto& [left, right] :
       std::map<std::string, std::string>{{"v0/(1+v0)", "v0/(-1-v0)"},
                                          {"sqrt(1-v0^2)", "-((1-v0)*(1+v0))^0.5"},
                                          {"tanh(2*v0)", "tanh(-v0-v0)"},
                                          {"min(v0,0.5)", "max(-v0,-0.5)"},
                                          {"sqrt(v0-0.95)", "-sqrt(v0-0.95)"},
                                          {"0.1+0.2", "-0.3"}}) {
    EXPECT_TRUE(mirrors(left, right)) << left;
  }
  for (const char* right :
       {"v0", "-v0*(1+1e-9)", "-min(v0,0.95)", "-v0+(v0>0.2&&v0<0.21)/9", "-abs(v0-0.01)-0.01"}) {
    EXPECT_FALSE(mirrors("v0", right)) << right;
  }
  EXPECT_FALSE(mirrors("cos(v0)", "cos(-v0)"));
  EXPECT_TRUE(has_wobble({.kinks = KinkList("from=-1 to=1 x=0 v=0 wobble=max(0,v0-0.95)")}));
  EXPECT_FALSE(has_wobble({.wobble = 1, .kinks = KinkList("from=-1 to=1 x=0 v=0 wobble=v0-v0")}));
}

TEST(Kinks, AreRefusedByName) {
  const Model model(ModelSpec{"sine-gordon"});
  for (const auto& [second, words] : std::map<std::string, std::string>{
           {"to=4*pi x=-20 v=0", "kink 2 at x = -20 is out of order"},
           {"to=4*pi x=-8 v=0", "kink 2 at x = -8 overlaps kink 1.*6.9. or more apart"},
           {"to=6*pi x=9 v=0", "kink 2 .*not neighbours.*12.566"},
           {"to=9 x=9 v=0", "kink 2 .*not a minimum"},
           {"to=2*pi x=9 v=0", "kink 2 .*where it starts"},
           {"from=4*pi to=6*pi x=9 v=0", "kink 2 .*before it ends at 6.28"},
           {"to=0 x=9 v=-4*v0", "kink 2 .*v = -1.2 is not slower than light"},
           {"to=0 x=sqrt(-v0) v=0", "kink 2 .*its x is not finite"},
           {"to=0 x=9 v=0 wobble=0.1", "kink 2 .*no localized mode"},
           {"to=0 x=9", "kink 2 has no v"},
           {"to=0 x=9 v=u", "kink 2 has an unknown name"},
           {"to=0 x=9 v=0 x=3", "kink 2 cannot be read"}}) {
    const InitialData initial{.kinks = KinkList("from=0 to=2*pi x=-10 v=0; " + second)};
    EXPECT_THAT([&] { check_spacing(kinks_of(model, initial, 0.3)); },
                testing::ThrowsMessage<KeyError>(testing::ContainsRegex(words)));
  }
}

}  // namespace
}  // namespace kinksweep
