#include "model/notation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <utility>

#include "model/jet.hpp"

namespace kinksweep {
namespace {

using Word = FormulaWord;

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

constexpr auto subscripts = std::to_array<Spelling>({{"₀", "0"},
                                                     {"₁", "1"},
                                                     {"₂", "2"},
                                                     {"₃", "3"},
                                                     {"₄", "4"},
                                                     {"₅", "5"},
                                                     {"₆", "6"},
                                                     {"₇", "7"},
                                                     {"₈", "8"},
                                                     {"₉", "9"}});

constexpr auto superscripts = std::to_array<Spelling>({{"⁰", "0"},
                                                       {"¹", "1"},
                                                       {"²", "2"},
                                                       {"³", "3"},
                                                       {"⁴", "4"},
                                                       {"⁵", "5"},
                                                       {"⁶", "6"},
                                                       {"⁷", "7"},
                                                       {"⁸", "8"},
                                                       {"⁹", "9"},
                                                       {"⁻", "-"}});

// Where one begins another, the longer comes first.
constexpr auto symbols = std::to_array<Spelling>(
    {{"**", "^"},    {"<=", "<="},   {">=", ">="},   {"&&", "&&"},    {"||", "||"},
     {"+", "+"},     {"-", "-"},     {"*", "*"},     {"/", "/"},      {"^", "^"},
     {"<", "<"},     {">", ">"},     {"(", "("},     {")", ")"},      {"[", "["},
     {"]", "]"},     {"{", "{"},     {"}", "}"},     {",", ","},      {"−", "-"},
     {"–", "-"},     {"·", "*"},     {"⋅", "*"},     {"×", "*"},      {"∗", "*"},
     {"≤", "<="},    {"≥", ">="},    {"½", "(1/2)"}, {"⅓", "(1/3)"},  {"¼", "(1/4)"},
     {"¾", "(3/4)"}, {"⅛", "(1/8)"}, {" ", " "},     {"\t", " "},     {"\n", " "},
     {"\r", " "},    {"\v", " "},    {"\f", " "},    {"\u00a0", " "}, {"\u2009", " "},
     {"\u202f", " "}});

// These are functions only where they are called, so a parameter may have such a name.
constexpr auto further_functions = std::to_array<Spelling>({{"arcsin", "asin"},
                                                            {"arccos", "acos"},
                                                            {"arctan", "atan"},
                                                            {"arcsinh", "asinh"},
                                                            {"arccosh", "acosh"},
                                                            {"arctanh", "atanh"},
                                                            {"arsinh", "asinh"},
                                                            {"arcosh", "acosh"},
                                                            {"artanh", "atanh"},
                                                            {"sign", "sign"},
                                                            {"sgn", "sign"},
                                                            {"min", "min"},
                                                            {"max", "max"},
                                                            {"if", "if"}});

constexpr std::string_view opening_brackets = "([{";
constexpr std::string_view closing_brackets = ")]}";

// Takes one of the spellings off the front of `rest`, if one is there.
std::optional<std::string_view> take(std::string_view& rest, std::span<const Spelling> spellings) {
  for (const Spelling& spelling : spellings) {
    if (rest.starts_with(spelling.printed)) {
      rest.remove_prefix(spelling.printed.size());
      return spelling.plain;
    }
  }
  return std::nullopt;
}

bool is_numeral(char c) { return c >= '0' && c <= '9'; }
bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }

std::string in_small_letters(std::string text) {
  for (char& c : text) {
    c = is_capital(c) ? static_cast<char>(c - 'A' + 'a') : c;
  }
  return text;
}

std::string as_read(const std::string& name, const std::vector<std::string>& cased) {
  return std::ranges::count(cased, name) > 0 ? name : in_small_letters(name);
}

// λφ is two names, but m_φ is one.
std::string take_name(std::string_view& rest) {
  std::string name;
  while (!rest.empty()) {
    const char c = rest.front();
    if (is_capital(c) || (c >= 'a' && c <= 'z') || c == '_' || (is_numeral(c) && !name.empty())) {
      name += c;
      rest.remove_prefix(1);
    } else if (const auto letter = take(rest, name.empty() || name.back() == '_'
                                                  ? std::span<const Spelling>(greek_letters)
                                                  : subscripts)) {
      name += *letter;
    } else {
      break;
    }
  }
  return name;
}

std::string take_number(std::string_view& rest) {
  std::size_t end = std::min(rest.find_first_not_of("0123456789."), rest.size());
  std::string number(rest.substr(0, end));
  rest.remove_prefix(end);
  if (!number.empty() && (rest.starts_with('e') || rest.starts_with('E'))) {
    std::string_view exponent = rest.substr(1);
    const auto sign = take(exponent, std::to_array<Spelling>({{"+", "+"}, {"-", "-"}, {"−", "-"}}));
    end = std::min(exponent.find_first_not_of("0123456789"), exponent.size());
    if (end > 0) {
      number += fmt::format("e{}{}", sign.value_or(""), exponent.substr(0, end));
      rest = exponent.substr(end);
    }
  }
  return number;
}

std::vector<Word> split_words(std::string_view text, const std::vector<std::string>& cased) {
  std::vector<Word> words;
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t position = text.size() - rest.size();
    const auto add = [&](Word::Kind kind, std::string_view plain) {
      words.push_back({kind, std::string(plain), position});
    };
    if (const std::string name = take_name(rest); !name.empty()) {
      words.push_back({Word::Kind::name, as_read(name, cased), position, name});
    } else if (const std::string number = take_number(rest); !number.empty()) {
      add(Word::Kind::number, number);
    } else if (const auto symbol = take(rest, symbols)) {
      add(*symbol == " " ? Word::Kind::space : Word::Kind::symbol, *symbol);
    } else if (auto raised = take(rest, superscripts)) {
      std::string exponent;
      for (; raised; raised = take(rest, superscripts)) {
        exponent += *raised;
      }
      add(Word::Kind::symbol, "^");
      add(Word::Kind::number, "(" + exponent + ")");
    } else if (take(rest, std::to_array<Spelling>({{"√", ""}}))) {
      add(Word::Kind::name, "sqrt");
    } else {
      throw FormulaFault{position,
                         rest.front() == '|'
                             ? "bars are not allowed; write abs(...)"
                             : "this character is not allowed; use numbers, names such as phi and "
                               "pi, + - * / ^ and brackets"};
    }
  }
  return words;
}

std::string function_list() {
  std::vector<std::string_view> names;
  for (const ElementaryFunction& function : elementary_functions()) {
    names.push_back(function.name);
  }
  return fmt::format("{}, min, max, if", fmt::join(names, ", "));
}

// Finds the calls, and makes every bracket round.
class CallReader {
 public:
  explicit CallReader(std::vector<Word> words) : in_(std::move(words)) {
    for (; next_ < in_.size(); ++next_) {
      const Word& word = in_[next_];
      if (word.kind == Word::Kind::name) {
        read_name(word);
      } else if (is_among(next_, opening_brackets)) {
        open({});
      } else if (is_among(next_, closing_brackets)) {
        close(word);
      } else if (word.text == "," && (open_.empty() || !open_.back().takes_list)) {
        throw FormulaFault{word.position,
                           "a comma is not allowed here, only in min, max and if; write a "
                           "decimal with a point"};
      } else {
        out.push_back(word);
      }
    }
  }

  std::vector<Word> out;

 private:
  struct Bracket {
    bool takes_list = false;
    /// Of the function whose argument it holds.
    std::optional<Word> exponent{};
    char partner = ')';
  };

  [[nodiscard]] bool is_among(std::size_t i, std::string_view characters) const {
    return i < in_.size() && in_[i].text.size() == 1 &&
           characters.find(in_[i].text[0]) != std::string_view::npos;
  }

  [[nodiscard]] std::size_t after(std::size_t i) const {
    do {
      ++i;
    } while (is_among(i, " "));
    return i;
  }

  void add_symbol(const char* text) {
    out.push_back({Word::Kind::symbol, text, in_[next_].position});
  }

  void open(Bracket bracket) {
    bracket.partner = closing_brackets[opening_brackets.find(in_[next_].text)];
    open_.push_back(std::move(bracket));
    add_symbol("(");
  }

  void close(const Word& word) {
    if (open_.empty() || open_.back().partner != word.text[0]) {
      throw FormulaFault{word.position, open_.empty() ? "this bracket has no partner; remove it"
                                                      : fmt::format("this bracket has no partner; "
                                                                    "write {}",
                                                                    open_.back().partner)};
    }
    add_symbol(")");
    if (const std::optional<Word>& exponent = open_.back().exponent) {
      add_symbol("^");
      out.push_back(*exponent);
      add_symbol(")");
    }
    open_.pop_back();
  }

  // The n of "^n" or "^{n}" at `i`, which moves past it.
  [[nodiscard]] std::optional<Word> take_exponent(std::size_t& i) const {
    if (!is_among(i, "^")) {
      return std::nullopt;
    }
    const bool bracketed = is_among(after(i), opening_brackets);
    const std::size_t place = bracketed ? after(after(i)) : after(i);
    if (place >= in_.size() || in_[place].kind == Word::Kind::symbol ||
        in_[place].text.starts_with("(-") ||
        (bracketed && !is_among(after(place), closing_brackets))) {
      return std::nullopt;
    }
    i = bracketed ? after(after(place)) : after(place);
    return in_[place];
  }

  void read_name(const Word& word) {
    const std::string name = in_small_letters(word.text);
    const auto* further = std::ranges::find(further_functions, name, &Spelling::printed);
    const bool is_further = further != further_functions.end();
    const bool is_reserved = !is_further && std::ranges::count(elementary_functions(), name,
                                                               &ElementaryFunction::name) > 0;
    std::size_t bracket = after(next_);
    const std::optional<Word> exponent =
        is_reserved || is_further ? take_exponent(bracket) : std::nullopt;
    if (!is_among(bracket, opening_brackets)) {
      if (is_reserved) {
        throw FormulaFault{word.position,
                           fmt::format("{0} is a function; write {0}(...), {0}^2(...) or 1/{0}(...)"
                                       ", or name its inverse",
                                       name)};
      }
      out.push_back(word);
      return;
    }
    if (!is_reserved && !is_further) {
      throw FormulaFault{word.position, fmt::format("there is no function {}; write * for a "
                                                    "product, or use one of {}",
                                                    name, function_list())};
    }
    if (exponent) {
      add_symbol("(");
    }
    const std::string function(is_further ? further->plain : name);
    out.push_back({Word::Kind::function, function, word.position});
    next_ = bracket;
    open({function == "min" || function == "max" || function == "if", exponent});
  }

  std::vector<Word> in_;
  std::size_t next_ = 0;
  std::vector<Bracket> open_;
};

template <class Rename>
std::string renamed(std::string_view rest, Rename rename) {
  std::string text;
  while (!rest.empty()) {
    if (const std::string name = take_name(rest); !name.empty()) {
      text += rename(name);
    } else {
      text += rest.front();
      rest.remove_prefix(1);
    }
  }
  return text;
}

}  // namespace

std::vector<FormulaWord> formula_words(std::string_view text,
                                       const std::vector<std::string>& cased) {
  return CallReader(split_words(text, cased)).out;
}

std::string spelled_out(std::string_view text) {
  return renamed(text, [](const std::string& name) { return name; });
}

std::string with_plain_names(std::string_view text, const std::vector<std::string>& cased) {
  return renamed(text, [&](const std::string& name) { return as_read(name, cased); });
}

}  // namespace kinksweep
