#include "job/syntax/tidy_toml.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>

#include "job/limits.hpp"
#include "job/syntax/number.hpp"
#include "job/syntax/text.hpp"

namespace kinksweep {
namespace {

constexpr std::string_view no_break_space = "\u00A0";

// What word processors turn quotation marks into. All are three bytes long.
constexpr std::size_t curly_quote_bytes = 3;
bool is_curly_quote(std::string_view text) {
  return text.starts_with("“") || text.starts_with("”") || text.starts_with("„") ||
         text.starts_with("‘") || text.starts_with("’");
}

std::string toml_string(std::string_view bare) {
  std::string content(bare);
  boost::replace_all(content, no_break_space, " ");
  boost::replace_all(content, "\\", "\\\\");
  boost::replace_all(content, "\"", "\\\"");
  return fmt::format("\"{}\"", trimmed(content));
}

class Tidier {
 public:
  Tidier(std::string_view text, Place file) : rest_(text), file_(std::move(file)) {}

  TidyToml run() && {
    while (!rest_.empty()) {
      step();
    }
    return std::move(tidy_);
  }

 private:
  void step() {
    const char next = rest_.front();
    if (next == '#') {
      take(rest_.find('\n'));
    } else if (rest_.starts_with(no_break_space)) {
      take(no_break_space.size());
      tidy_.text += ' ';
    } else if (next == ' ' || next == '\t') {
      copy(1);
    } else if (next == '"' || next == '\'') {
      copy(string_length());
      wants_value_ = false;
    } else if (next == '\n' || next == ',' || next == '=' || next == ']' || next == '}') {
      punctuation(next);
    } else if (!wants_value_) {
      key_part(next);
    } else if (next == '[' || next == '{') {
      open_ += next;
      limit_nesting(open_.size());
      wants_value_ = next == '[';
      copy(1);
    } else {
      bare_value();
      wants_value_ = false;
    }
  }

  void punctuation(char mark) {
    if (mark == ']' || mark == '}') {
      open_.resize(open_.empty() ? 0 : open_.size() - 1);
      wants_value_ = false;
    } else if (mark != '\n' || open_.empty()) {
      wants_value_ = mark == '=' || (mark == ',' && in_list());
    }
    key_parts_ = 1;
    copy(1);
  }

  // The case of a value's key is kept, since a formula may have both M and m.
  void key_part(char first) {
    if (first == '.') {
      limit_nesting(++key_parts_);
    }
    const std::size_t end = std::min(rest_.find_first_of(" \t\n#\"',=.[]{}"), rest_.size());
    const std::string_view word = rest_.substr(0, std::max<std::size_t>(end, 1));
    const std::string_view part = take(std::min(word.size(), word.find(no_break_space)));
    const std::size_t after = rest_.find_first_not_of(" \t\u00A0");
    const bool names_value = after != std::string_view::npos && rest_[after] == '=';
    tidy_.text += names_value ? spelled_key(part) : plain_key(part);
  }

  void bare_value() {
    if (const std::size_t length = curly_string_length(); length > 0) {
      tidy_.text +=
          toml_string(take(length).substr(curly_quote_bytes, length - 2 * curly_quote_bytes));
      return;
    }
    const std::string_view bare = trimmed(take(bare_length()));
    if (in_list() && looks_like_decimal_comma(bare) && is_whole_list()) {
      tidy_.ambiguous_lines.insert(line_);
    } else if (!in_list() || looks_like_decimal_comma(bare)) {
      tidy_.text += toml_string(bare);
      return;
    }
    for (const std::string_view item : split_at(bare, ',')) {
      tidy_.text += toml_string(item) + ',';
    }
    tidy_.text.pop_back();
  }

  // A comma between digits stays in the value, so that a decimal comma can be told from a list.
  [[nodiscard]] std::size_t bare_length() const {
    int depth = 0;
    std::size_t i = 1;
    for (; i < rest_.size() && rest_[i] != '\n' && rest_[i] != '#'; ++i) {
      depth += static_cast<int>(rest_[i - 1] == '(') - static_cast<int>(rest_[i - 1] == ')');
      const bool in_digits =
          is_digit(rest_[i - 1]) && i + 1 < rest_.size() && is_digit(rest_[i + 1]);
      const bool separates = rest_[i] == ',' && depth <= 0 && !in_digits;
      if (!open_.empty() && (separates || rest_[i] == ']' || rest_[i] == '}')) {
        break;
      }
    }
    return i;
  }

  [[nodiscard]] std::size_t string_length() const {
    const char quote = rest_.front();
    const std::string triple(3, quote);
    const std::size_t fence = rest_.starts_with(triple) ? 3 : 1;
    for (std::size_t i = fence; i < rest_.size(); ++i) {
      if (rest_[i] == '\\' && quote == '"') {
        ++i;
      } else if (fence == 1 && (rest_[i] == quote || rest_[i] == '\n')) {
        return i + 1;
      } else if (rest_.substr(i).starts_with(triple)) {
        return std::min(rest_.find_first_not_of(quote, i), i + 5);  // It may end in two quotes.
      }
    }
    return rest_.size();
  }

  // Zero unless the value stands between curly quotes on one line.
  [[nodiscard]] std::size_t curly_string_length() const {
    if (!is_curly_quote(rest_)) {
      return 0;
    }
    for (std::size_t i = curly_quote_bytes; i < rest_.size() && rest_[i] != '\n'; ++i) {
      if (is_curly_quote(rest_.substr(i))) {
        return i + curly_quote_bytes;
      }
    }
    return 0;
  }

  [[nodiscard]] bool in_list() const { return open_.ends_with('['); }

  [[nodiscard]] bool is_whole_list() const {
    return trimmed(tidy_.text).ends_with('[') && rest_.starts_with(']');
  }

  void limit_nesting(std::size_t depth) const {
    if (depth > limits::nesting) {
      file_.at_line(line_).refuse(fmt::format(
          "this is nested deeper than the limit of {} levels; flatten it", limits::nesting));
    }
  }

  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(taken.size());
    line_ += std::ranges::count(taken, '\n');
    return taken;
  }

  void copy(std::size_t length) { tidy_.text += take(length); }

  std::string_view rest_;
  Place file_;
  TidyToml tidy_;
  std::size_t line_ = 1;
  /// The brackets of the lists and tables that the next character is inside.
  std::string open_;
  bool wants_value_ = false;
  std::size_t key_parts_ = 1;
};

}  // namespace

TidyToml tidy_toml(std::string_view text, const Place& file) { return Tidier(text, file).run(); }

}  // namespace kinksweep
