#include "formula/text/names.hpp"

#include <algorithm>
#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <span>

namespace kinksweep {
namespace {

struct Spelling {
  std::string_view printed;
  std::string_view plain;
};

constexpr auto greek_letters = std::to_array<Spelling>(
    {{"α", "alpha"},   {"β", "beta"},  {"γ", "gamma"}, {"δ", "delta"},   {"ε", "epsilon"},
     {"ϵ", "epsilon"}, {"ζ", "zeta"},  {"η", "eta"},   {"θ", "theta"},   {"ϑ", "theta"},
     {"ι", "iota"},    {"κ", "kappa"}, {"ϰ", "kappa"}, {"λ", "lambda"},  {"μ", "mu"},
     {"\u00b5", "mu"}, {"ν", "nu"},    {"ξ", "xi"},    {"π", "pi"},      {"ρ", "rho"},
     {"ϱ", "rho"},     {"σ", "sigma"}, {"τ", "tau"},   {"υ", "upsilon"}, {"φ", "phi"},
     {"ϕ", "phi"},     {"𝜙", "phi"},   {"𝜑", "phi"},   {"χ", "chi"},     {"ψ", "psi"},
     {"ω", "omega"},   {"Γ", "Gamma"}, {"Δ", "Delta"}, {"Θ", "Theta"},   {"Λ", "Lambda"},
     {"Ξ", "Xi"},      {"Σ", "Sigma"}, {"Φ", "Phi"},   {"Ψ", "Psi"},     {"Ω", "Omega"}});

constexpr std::array<std::string_view, 10> subscripts = {"₀", "₁", "₂", "₃", "₄",
                                                         "₅", "₆", "₇", "₈", "₉"};
constexpr std::array<std::string_view, 10> superscripts = {"⁰", "¹", "²", "³", "⁴",
                                                           "⁵", "⁶", "⁷", "⁸", "⁹"};
constexpr std::array python_modules = {"np.", "numpy.", "jnp.", "math.", "sp.", "sympy."};
constexpr std::array latex_wrappers = {"\\mathrm{", "\\operatorname{", "\\text{", "{\\rm "};

bool is_numeral(char c) { return c >= '0' && c <= '9'; }
bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }
bool is_latin(char c) { return is_capital(c) || (c >= 'a' && c <= 'z'); }

bool skip(std::string_view& rest, std::string_view prefix) {
  const bool is_there = rest.starts_with(prefix);
  rest.remove_prefix(is_there ? prefix.size() : 0);
  return is_there;
}

bool skip_any(std::string_view& rest, const auto& prefixes) {
  return std::ranges::any_of(prefixes, [&](const char* prefix) { return skip(rest, prefix); });
}

std::string take_while(std::string_view& rest, bool (*belongs)(char)) {
  std::string taken(rest.begin(), std::ranges::find_if_not(rest, belongs));
  rest.remove_prefix(taken.size());
  return taken;
}

std::string take_greek(std::string_view& rest) {
  for (const Spelling& letter : greek_letters) {
    if (skip(rest, letter.printed)) {
      return std::string(letter.plain);
    }
  }
  return {};
}

std::string take_subscript_digit(std::string_view& rest) {
  for (std::size_t digit = 0; digit < subscripts.size(); ++digit) {
    if (skip(rest, subscripts[digit])) {
      return std::to_string(digit);
    }
  }
  return {};
}

// Goes on from the start that `name` holds. λφ is two names, but m_φ is one.
std::string take_typed(std::string_view& rest, std::string name = {}) {
  while (!rest.empty()) {
    const char c = rest.front();
    if (is_latin(c) || c == '_' || (is_numeral(c) && !name.empty())) {
      name += c;
      rest.remove_prefix(1);
    } else if (const std::string more = name.empty() || name.back() == '_'
                                            ? take_greek(rest)
                                            : take_subscript_digit(rest);
               !more.empty()) {
      name += more;
    } else {
      break;
    }
  }
  return name;
}

// What follows \[ in \[Phi], \[CurlyPhi] or \[CapitalPhi].
std::string take_mathematica_letter(std::string_view& rest) {
  const bool is_large = skip(rest, "Capital");
  skip(rest, "Curly");
  const std::string letter = take_while(rest, is_latin);
  if (letter.empty() || !skip(rest, "]")) {
    return {};
  }
  return take_typed(rest, is_large ? letter : lower_case(letter));
}

// A name without its LaTeX subscript.
std::string take_stem(std::string_view& rest) {
  if (skip_any(rest, latex_wrappers)) {
    const std::string name = take_typed(rest);
    return skip(rest, "}") ? name : "";
  }
  if (skip(rest, "\\[")) {
    return take_mathematica_letter(rest);
  }
  if (skip(rest, "\\")) {
    skip(rest, "var");
    return take_while(rest, is_latin);
  }
  skip_any(rest, python_modules);
  return take_typed(rest);
}

// The _1, _{12} or _\phi of LaTeX, whose underscore a typed name has taken already.
void take_latex_subscript(std::string_view& rest, std::string& name) {
  if (!name.ends_with('_') && skip(rest, "_")) {
    name += '_';
  }
  if (!name.ends_with('_')) {
    return;
  }
  std::string_view after = rest;
  const bool is_braced = skip(after, "{");
  std::string index = take_while(after, is_numeral);
  index += is_braced || index.empty() ? take_stem(after) : "";
  if (!index.empty() && (!is_braced || skip(after, "}"))) {
    name += index;
    rest = after;
  }
}

template <class Rename>
std::string renamed(std::string_view rest, Rename rename) {
  std::string text;
  while (!rest.empty()) {
    if (const std::string name = take_typed(rest); !name.empty()) {
      text += rename(name);
    } else {
      text += rest.front();
      rest.remove_prefix(1);
    }
  }
  return text;
}

}  // namespace

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    c = is_capital(c) ? static_cast<char>(c - 'A' + 'a') : c;
  }
  return lower;
}

std::string plain_minus(std::string_view text) {
  std::string plain(text);
  boost::replace_all(plain, "\u2212", "-");
  boost::replace_all(plain, "\u2013", "-");
  return plain;
}

std::string lowered(std::string_view raised) {
  std::string plain(raised);
  for (std::size_t digit = 0; digit < superscripts.size(); ++digit) {
    boost::replace_all(plain, superscripts[digit], std::to_string(digit));
  }
  boost::replace_all(plain, "⁻", "-");
  return plain;
}

std::string take_name(std::string_view& rest, const Names& known) {
  const auto is_known = [&](const std::string& name) {
    return name == "pi" || std::ranges::count(known, as_read(name, known)) > 0;
  };
  std::string_view after = rest;
  std::string name = take_stem(after);
  if (name.empty()) {
    return name;
  }
  take_latex_subscript(after, name);
  // πa is one name if that has a value, and otherwise a product.
  std::string_view after_letter = rest;
  if (std::string letter = take_greek(after_letter); !letter.empty() && !after_letter.empty() &&
                                                     is_latin(after_letter.front()) &&
                                                     is_known(letter) && !is_known(name)) {
    rest = after_letter;
    return letter;
  }
  rest = after;
  return name;
}

std::string as_read(const std::string& name, const Names& known) {
  return std::ranges::count(known, name) > 0 ? name : lower_case(name);
}

std::string spelled_out(std::string_view text) {
  return renamed(text, [](const std::string& name) { return name; });
}

std::string with_plain_names(std::string_view text, const Names& known) {
  return renamed(text, [&](const std::string& name) { return as_read(name, known); });
}

}  // namespace kinksweep
