#include "job/syntax/document.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "helpers.hpp"

namespace kinksweep {
namespace {

Setting document_of(const std::string& text) { return parse_document(text, Place::in_file("f")); }

std::string outline(const Setting& setting) {
  if (setting.kind == Setting::Kind::text) {
    return "<" + setting.content + ">";
  }
  const bool is_table = setting.kind == Setting::Kind::table;
  std::vector<std::string> items;
  for (const Setting& item : setting.items) {
    items.push_back((is_table ? item.key + "=" : "") + outline(item));
  }
  return fmt::format("{}{}{}", is_table ? '{' : '[', fmt::join(items, " "), is_table ? '}' : ']');
}

std::string read_as(const std::string& text) { return outline(document_of(text)); }

std::string document_refusal(const std::string& text) {
  return refusal([&] { document_of(text); });
}

TEST(Document, LeavesStringsAsTheyAre) {
  EXPECT_EQ(read_as(R"(a = "X # \" [ 1,5" # c)"), R"({a=<X # " [ 1,5>})");
  EXPECT_EQ(read_as(R"(a = 'C:\Dir\')"), R"({a=<C:\Dir\>})");
  EXPECT_EQ(read_as("a = \"\"\"\nB = '\"#\n\"\"\"\"\nC = 1"), "{a=<B = '\"#\n\"> c=<1>}");
  EXPECT_EQ(read_as("a = \"\"\nb = ''"), "{a=<> b=<>}");
}

TEST(Document, ReadsBareValuesAsText) {
  EXPECT_EQ(read_as("a = 8/3 # third\nb = Bob's \"job\""), "{a=<8/3> b=<Bob's \"job\">}");
  EXPECT_EQ(read_as("a = [.5, max(1,2), 1,2,3]"), "{a=[<.5> <max(1,2)> <1> <2> <3>]}");
  EXPECT_EQ(read_as("a = [\n 1, # one\n {B = 2, c = [3]},\n]\nd = 4"),
            "{a=[<1> {b=<2> c=[<3>]}] d=<4>}");
}

TEST(Document, ReadsWhatWordProcessorsMake) {
  EXPECT_EQ(read_as("a\u00A0=\u00A0“x, y”\nb = [‘z’, 1\u00A0]"), "{a=<x, y> b=[<z> <1>]}");
}

TEST(Document, FoldsTheSpellingOfKeys) {
  EXPECT_EQ(read_as("[[S]]\nHalf-Width = A\n[[s]]\n\"T_MAX\" = B"),
            "{s=[{half_width=<A>} {t_max=<B>}]}");
}

TEST(Document, RefusesAKeyGivenTwice) {
  EXPECT_THAT(document_refusal("dx = 1\ndx = 2"), says("f:2", "dx", "once"));
  EXPECT_THAT(document_refusal("dx = 1\nDX = 2"), says("f:2", "dx", "twice"));
  EXPECT_THAT(document_refusal("\"DX\" = 1\ndx = 2"), says("f:2", "twice", "keep one"));
}

TEST(Document, PlacesASyntaxError) {
  EXPECT_THAT(document_refusal("a = 1\nb: 2"), says("f:2", "not TOML", "key = value"));
  EXPECT_THAT(document_refusal("a = 1\nb =\nc = 2"), says("f:2", "not TOML", "key = value"));
  EXPECT_THAT(document_refusal("a = \"x\nb = 2"), says("f:1", "not TOML", "close the quotes"));
  EXPECT_THAT(document_refusal("a = {b = 1,\nc = 2}"), says("f:1", "not TOML", "on one line"));
}

TEST(Document, RefusesDeepNesting) {
  EXPECT_THAT(document_refusal("\na = " + std::string(100000, '[')), says("f:2", "nested", "8"));
  EXPECT_THAT(document_refusal("[a.a.a.a.a.a.a.a.a]"), says("f:1", "nested", "8"));
}

TEST(Overrides, ReachEveryTableOfAListAndTheLastOneWins) {
  Setting document = document_of("[[s]]\na = 1\n[[s]]\nb = 2");
  apply_overrides(document, {"s.a=0", " S.A = [3, 4]", "t.u=x=y#z"});
  EXPECT_EQ(outline(document), "{s=[{a=[<3> <4>]} {b=<2> a=[<3> <4>]}] t={u=<x=y#z>}}");
}

TEST(Overrides, MustBeAssignments) {
  Setting document = document_of("a = 1");
  for (const std::string text : {"dx", "=1", "a..b=1", "a.=1"}) {
    EXPECT_THAT(refusal([&] { apply_overrides(document, {text}); }),
                says("--set " + text, "KEY=VALUE", "lattice.dx=0.005"));
  }
  EXPECT_THAT(refusal([&] { apply_overrides(document, {"a.b=1"}); }),
              says("--set a.b=1", "single value", "as a whole"));
}

}  // namespace
}  // namespace kinksweep
