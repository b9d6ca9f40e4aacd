#include "slurm/quoting.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace kinksweep {
namespace {

bool is_control(char byte) { return static_cast<unsigned char>(byte) < ' ' || byte == '\x7f'; }

bool needs_no_quotes(std::string_view text) {
  constexpr std::string_view plain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=/.:@%";
  return !text.empty() && text.find_first_not_of(plain) == std::string_view::npos;
}

// Single quotes could hold most of these, but they would look like slips, to shellcheck too.
// 0xE2 starts the typographic quotes and dashes.
bool needs_escapes(std::string_view text) {
  return has_control_character(text) || text.find_first_of("'\\$`~\xE2") != std::string_view::npos;
}

}  // namespace

bool has_control_character(std::string_view text) { return std::ranges::any_of(text, is_control); }

std::string bash_word(std::string_view text) {
  if (needs_no_quotes(text)) {
    return std::string(text);
  }
  if (!needs_escapes(text)) {
    return fmt::format("'{}'", text);
  }
  std::string word = "$'";
  for (const char byte : text) {
    const auto code = static_cast<unsigned char>(byte);
    if (byte == '\n') {
      word += "\\n";
    } else if (is_control(byte) || code >= 0x80) {
      word += fmt::format("\\{:03o}", code);
    } else {
      word += byte == '\'' || byte == '\\' ? std::string{'\\', byte} : std::string{byte};
    }
  }
  return word + "'";
}

std::string bash_words(const std::vector<std::string>& texts) {
  std::string words;
  for (const std::string& text : texts) {
    words += (words.empty() ? "" : " ") + bash_word(text);
  }
  return words;
}

std::string directive_word(std::string_view text) {
  if (needs_no_quotes(text)) {
    return std::string(text);
  }
  std::string word = "\"";
  for (const char byte : text) {
    word += byte == '"' || byte == '\\' ? std::string{'\\', byte} : std::string{byte};
  }
  return word + '"';
}

}  // namespace kinksweep
