#include "formula/formula.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "formula/evaluator.hpp"
#include "formula/text/names.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

// In double quotes, TOML and Python turn the \f of \frac, and its like, into control characters.
bool has_lost_backslash(std::string_view text) {
  return std::ranges::any_of(
      std::array{"\frac", "\beta", "\big", "\tanh", "\tau", "\theta", "\times", "\right", "\rho"},
      [&](const char* command) { return text.find(command) != std::string_view::npos; });
}

// On one line, however the formula is laid out.
std::string describe(const FormulaFault& fault, std::string text) {
  const std::string problem =
      has_lost_backslash(text) ? "a backslash of LaTeX was lost; put the formula in single quotes"
                               : fault.problem;
  std::ranges::replace_if(
      text, [](unsigned char c) { return std::iscntrl(c) != 0; }, ' ');
  if (fault.position >= text.size()) {
    return fmt::format("at the end of \"{}\": {}", text, problem);
  }
  const auto starts_character = [](unsigned char byte) { return (byte & 0xC0) != 0x80; };
  constexpr std::size_t bytes_shown = 12;
  std::size_t end = std::min(fault.position + bytes_shown, text.size());
  while (end < text.size() && !starts_character(text[end])) {
    ++end;
  }
  return fmt::format("at character {} of \"{}\" (from \"{}\"): {}",
                     std::ranges::count_if(text.substr(0, fault.position), starts_character) + 1,
                     text, text.substr(fault.position, end - fault.position), problem);
}

}  // namespace

Formula::Formula(const std::string& key, std::string text, const Names& known)
    : text_(std::move(text)) {
  if (text_.size() > most_bytes) {
    throw KeyError(key, fmt::format("the formula is over {} bytes long; shorten it", most_bytes));
  }
  try {
    reading_ = read_formula_text(text_, known);
  } catch (const FormulaFault& fault) {
    throw KeyError(key, describe(fault, text_));
  }
}

bool Formula::uses(const std::string& name) const { return std::ranges::count(names(), name) > 0; }

double Formula::value(const NamedValues& values) const { return evaluate(expression(), values); }

std::string Formula::plain_text() const { return without_idle_brackets(reading_.text); }

std::string Formula::stored_text(const Names& known) const {
  std::string typed = with_plain_names(plain_minus(text_), known);
  try {
    if (!reading_.has_heading && typed.find_first_of("\\$") == std::string::npos &&
        read_formula_text(typed, known).text == reading_.text) {
      return typed;
    }
  } catch (const FormulaFault&) {
    return plain_text();
  }
  return plain_text();
}

std::string Formula::compact_text(const NamedValues& values) const {
  std::string compact;
  for (std::string_view rest = reading_.text; !rest.empty();) {
    const auto* const end = std::ranges::find_if(
        rest, [](unsigned char c) { return std::isalnum(c) == 0 && c != '_' && c != '.'; });
    const std::string word(rest.begin(), end == rest.begin() ? end + 1 : end);
    rest.remove_prefix(word.size());
    if (values.contains(word) && !rest.starts_with('(')) {
      const double number = values.at(word);
      compact += number < 0 ? fmt::format("({})", number) : fmt::format("{}", number);
    } else if (word != " ") {
      compact += word == "{" ? "(" : word == "}" ? ")" : word;
    }
  }
  return compact;
}

}  // namespace kinksweep
