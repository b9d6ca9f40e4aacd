#include "formula/text/grammar.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/spirit/home/x3.hpp>
#include <cctype>

#include "formula/text/names.hpp"

namespace kinksweep {
namespace grammar {
namespace {

namespace x3 = boost::spirit::x3;
using Kind = Syntax::Kind;

// Each row is the spellings of one symbol with spaces between them, the ASCII one first.
constexpr std::array<std::string_view, 17> symbols = {"+",
                                                      "- − –",
                                                      "* · ⋅ × ∗ \\cdot \\times",
                                                      "/",
                                                      "^ **",
                                                      "< \\lt",
                                                      "<= ≤ \\le \\leq",
                                                      "> \\gt",
                                                      ">= ≥ \\ge \\geq",
                                                      "&& & \\land",
                                                      "|| | \\lor",
                                                      "(",
                                                      ")",
                                                      "[",
                                                      "]",
                                                      "{ \\{",
                                                      "} \\}"};

constexpr std::string_view bars = "| \\lvert \\rvert \\vert";
// LaTeX's sizes of brackets count as space.
constexpr std::string_view spaces =
    "\t \n \r \v \f \u00a0 \u2009 \u202f \\, \\; \\: \\! \\quad \\qquad \\left \\right "
    "\\big \\bigl \\bigr \\Big \\Bigl \\Bigr \\bigg \\biggl \\biggr \\Bigg \\Biggl \\Biggr";

// The length of the longest of the spellings that `rest` starts with. \le is not the start of
// \left.
std::size_t longest_match(std::string_view spellings, std::string_view rest) {
  const auto is_letter = [&](std::size_t i) {
    return i < rest.size() && std::isalpha(static_cast<unsigned char>(rest[i])) != 0;
  };
  std::size_t longest = 0;
  while (!rest.empty() && spellings.find(rest.front()) != std::string_view::npos) {
    const std::string_view word = spellings.substr(0, spellings.find(' '));
    if (rest.starts_with(word) && !(is_letter(word.size() - 1) && is_letter(word.size()))) {
      longest = std::max(longest, word.size());
    }
    spellings.remove_prefix(std::min(word.size() + 1, spellings.size()));
  }
  return longest;
}

// The symbol that `rest` starts with, and the length of its spelling.
std::pair<std::string_view, std::size_t> symbol_at(std::string_view rest) {
  std::pair<std::string_view, std::size_t> found;
  for (const std::string_view row : symbols) {
    if (const std::size_t length = longest_match(row, rest); length > found.second) {
      found = {row.substr(0, row.find(' ')), length};
    }
  }
  return found;
}

void skip_space(std::string_view& rest) {
  for (std::size_t length = 1; length > 0; rest.remove_prefix(length)) {
    length = rest.starts_with(' ') ? 1 : rest.starts_with("\\ ") ? 2 : longest_match(spaces, rest);
  }
}

struct State {
  std::string_view text;
  const Names& known;
  /// What the parts that are found next belong to.
  Syntax* parent;
  int depth = 0;
  bool is_in_bars = false;

  [[noreturn]] void refuse(std::string_view rest, std::string problem) const {
    throw FormulaFault{text.size() - rest.size(), std::move(problem)};
  }
};

// A parser from a function (rest, state, parse) that says whether it matched, and moves `rest`
// on. Its parse(parser, rest) runs any other parser.
template <class Take>
struct Custom : x3::parser<Custom<Take>> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;
  explicit Custom(Take function) : take(std::move(function)) {}

  bool parse(const char*& first, const char* last, const auto& context, auto& rule_context,
             auto& /*attribute*/) const {
    const auto parse_with = [&](const auto& other, std::string_view& rest) {
      const char* position = rest.data();
      const bool matched = other.parse(position, last, context, rule_context, x3::unused);
      rest = {position, last};
      return matched;
    };
    std::string_view rest(first, last);
    const bool matched = take(rest, x3::get<State>(context).get(), parse_with);
    first = matched ? rest.data() : first;
    return matched;
  }

  Take take;
};

auto one_of(std::string_view spellings) {
  return Custom([=](std::string_view& rest, State&, auto) {
    const std::size_t length = longest_match(spellings, rest);
    rest.remove_prefix(length);
    return length > 0;
  });
}

// Any spelling of one of these ASCII symbols.
auto symbol(std::string_view choices) {
  return Custom([=](std::string_view& rest, State&, auto) {
    const auto [plain, length] = symbol_at(rest);
    rest.remove_prefix(length);
    return length > 0 && longest_match(choices, plain) == plain.size();
  });
}

// Adds what the parser matches to the tree. Nothing is ever taken out again, so whatever fails
// after a part has matched must be refused. That also keeps the time linear in the text.
template <class Parser>
auto part(Kind kind, Parser parser) {
  return Custom([=](std::string_view& rest, State& state, auto parse) {
    const std::size_t left = rest.size();
    skip_space(rest);
    Syntax found{kind, rest, rest.size() < left};
    Syntax* const parent = std::exchange(state.parent, &found);
    const bool matched = parse(parser, rest);
    state.parent = parent;
    if (matched) {
      found.text.remove_suffix(rest.size());
      const bool is_trivial = kind >= Kind::power && found.parts.size() == 1;
      parent->parts.push_back(std::move(is_trivial ? found.parts.front() : found));
      parent->parts.back().follows_space = found.follows_space;
    }
    return matched;
  });
}

template <class Parser>
auto nested(Parser parser, bool opens_bars = false) {
  return Custom([=](std::string_view& rest, State& state, auto parse) {
    if (++state.depth > deepest_nesting) {
      state.refuse(rest,
                   fmt::format("this is nested deeper than the limit of {} levels; flatten it",
                               deepest_nesting));
    }
    const bool was_in_bars = std::exchange(state.is_in_bars, state.is_in_bars || opens_bars);
    const bool matched = parse(parser, rest);
    state.is_in_bars = was_in_bars;
    --state.depth;
    return matched;
  });
}

auto refuse(const char* at_end, const char* otherwise) {
  return Custom([=](std::string_view& rest, State& state, auto) -> bool {
    skip_space(rest);
    state.refuse(rest, rest.empty() ? at_end : otherwise);
  });
}

enum class Meaning { any, function, unknown_function };

// A name, which may have to be a function's, or even one that has no value.
auto word(Meaning meaning) {
  return Custom([=](std::string_view& rest, State& state, auto) {
    // These commands of LaTeX are no names.
    if (rest.starts_with('\\') && (symbol_at(rest).second > 0 || longest_match(bars, rest) > 0 ||
                                   longest_match(spaces, rest) > 0)) {
      return false;
    }
    const std::string name = take_name(rest, state.known);
    return !name.empty() && (meaning == Meaning::any || find_function(lower_case(name))) &&
           (meaning != Meaning::unknown_function ||
            std::ranges::count(state.known, as_read(name, state.known)) == 0);
  });
}

const auto space = Custom([](std::string_view& rest, State&, auto) {
  skip_space(rest);
  return true;
});
const auto outside_bars =
    Custom([](std::string_view&, State& state, auto) { return !state.is_in_bars; });

auto mark(std::string_view choices) { return part(Kind::symbol, symbol(choices)); }

// Words. None of these adds to the tree, so they may be looked ahead for.
const auto digit = one_of("0 1 2 3 4 5 6 7 8 9");
const auto digits = digit >> *(-one_of("_") >> digit);
const auto number = ((digits >> -(one_of(".") >> -digits)) | (one_of(".") >> digits)) >>
                    -(one_of("e E d D *^") >> -symbol("+ -") >> digits);
const auto small_fraction = one_of("½ ⅓ ⅔ ¼ ¾ ⅙ ⅛");
const auto raised = +one_of("⁰ ¹ ² ³ ⁴ ⁵ ⁶ ⁷ ⁸ ⁹ ⁻");
const auto name = word(Meaning::any);
const auto opening = !name >> symbol("( [ {");
const auto bar = one_of(bars);
const auto frac = one_of("\\frac \\dfrac \\tfrac");
const auto radical = one_of("√");
const auto atom = space >> (number | (!word(Meaning::unknown_function) >> name));
const auto short_exponent = space >>
                            (raised | (symbol("^") >> (atom | (space >> opening >> atom >> space >>
                                                               symbol(") ] }")))));
// A name with a value is a function only where it is called.
const auto function = radical | word(Meaning::unknown_function) |
                      (word(Meaning::function) >> &(-short_exponent >> space >> opening));
const auto heading =
    &(x3::lit('V') | 'U' | 'v' | 'u') >> name >> space >>
    -(opening >> (space >> name >> space) % one_of(", ;") >> symbol(") ]")) >> space >>
    one_of("= :=");
// Before a bracket a bar is Python's "or", as in (a < 0) | (b < 0).
const auto starts_factor = number | small_fraction | name | radical | opening |
                           (outside_bars >> bar >> !(space >> one_of("| (")));

const x3::rule<class ValueTag> value;
const x3::rule<class SumTag> sum;
const x3::rule<class SignedTag> with_sign;
const x3::rule<class PowerTag> power;
const x3::rule<class ExponentTag> exponent;
const x3::rule<class GroupTag> group;
const x3::rule<class CallTag> call;
const x3::rule<class ArgumentTag> latex_argument;
const x3::rule<class PrimaryTag> primary;

constexpr const char* ends_too_soon = "the formula ends too soon; add the missing term";
constexpr const char* not_allowed =
    "this character is not allowed; use numbers, names such as phi and pi, + - * / ^ and brackets";
const auto missing_term =
    refuse(ends_too_soon, "this cannot be read; a number, a name or ( should stand here");

const auto product = part(Kind::product, with_sign >> *((mark("* /") >> with_sign) |
                                                        (&(space >> starts_factor) >> power)));
const auto sum_def = part(Kind::series, product % mark("+ -"));
const auto comparison = part(Kind::series, sum % mark("< <= > >="));
const auto value_def = part(Kind::series, part(Kind::series, comparison % mark("&&")) % mark("||"));
const auto with_sign_def = part(Kind::with_sign, -mark("+ -") >> power);
const auto power_def = part(Kind::power, primary >> -exponent);
const auto exponent_def = (space >> symbol("^") >> nested(with_sign)) |
                          part(Kind::power, part(Kind::raised, raised) >> nested(-exponent));

const auto group_def =
    part(Kind::group, part(Kind::symbol, opening) >>
                          nested(&(space >> symbol(") ] }")) | value % (space >> one_of(","))) >>
                          (mark(") ] }") | refuse("a bracket is still open; add )", not_allowed)));

// Without brackets an argument is one function, or numbers and names with no space between them.
const auto bare_argument =
    (&(space >> !radical >> !one_of("\\sqrt") >> (function | bar)) >> power) |
    part(Kind::product, power >> *(&(!function >> name) >> power));
const auto call_exponent =
    part(Kind::raised, raised) |
    (space >> symbol("^") >>
     (group | part(Kind::with_sign, -mark("-") >> (part(Kind::number, number) |
                                                   part(Kind::name, name) | missing_term))));
const auto call_def =
    part(Kind::call, part(Kind::name, &(radical | one_of("\\sqrt sqrt")) >> function) >>
                         -call_exponent >> (group | nested(power))) |
    part(Kind::call,
         part(Kind::name, function) >> -call_exponent >> (group | nested(bare_argument)));

const auto latex_argument_def =
    group | part(Kind::number, digit) | part(Kind::name, name) | missing_term;
const auto primary_def =
    part(Kind::number, number) | part(Kind::small_fraction, small_fraction) | group |
    part(Kind::fraction, frac >> latex_argument >> latex_argument) |
    part(Kind::root, one_of("\\sqrt") >> &(space >> one_of("[")) >> group >> latex_argument) |
    call | part(Kind::name, name) |
    part(Kind::bars,
         bar >> (outside_bars | refuse(ends_too_soon, "bars cannot be nested; write abs(...)")) >>
             nested(sum, true) >>
             ((space >> bar) | refuse("a bar is still open; write abs(...)",
                                      "a bar should stand here; write abs(...)"))) |
    missing_term;

BOOST_SPIRIT_DEFINE(value, sum, with_sign, power, exponent, group, call, latex_argument, primary)

const auto dollars = space >> *one_of("$") >> space;
const auto whole = dollars >> -part(Kind::heading, heading) >> value >> dollars >>
                   (x3::eoi |
                    (&symbol(") ] }") >> refuse("", "this bracket has no partner; remove it")) |
                    (&one_of(",") >>
                     refuse("", "a comma is not allowed here; write a decimal with a point")) |
                    refuse("", not_allowed));

}  // namespace
}  // namespace grammar

Syntax parse_formula(std::string_view text, const Names& known) {
  Syntax whole{Syntax::Kind::whole, text};
  grammar::State state{text, known, &whole};
  const char* first = text.data();
  grammar::x3::parse(first, first + text.size(),
                     grammar::x3::with<grammar::State>(std::ref(state))[grammar::whole]);
  return whole;
}

std::string_view plain_symbol(std::string_view symbol) { return grammar::symbol_at(symbol).first; }

}  // namespace kinksweep
