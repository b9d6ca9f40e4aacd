#include "job/syntax/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/suggestion.hpp"

namespace kinksweep {
namespace {

constexpr std::size_t longest_shown = 80;

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) == 0x80; }

}  // namespace

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  const std::size_t first = text.find_first_not_of(blanks);
  if (first == std::string_view::npos) {
    return {};
  }
  return text.substr(first, text.find_last_not_of(blanks) + 1 - first);
}

std::vector<std::string_view> split_at(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  std::size_t start = 0;
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto is_among = [&](std::string_view marks) { return marks.find(text[i]) != marks.npos; };
    depth += static_cast<int>(is_among("([{")) - static_cast<int>(is_among(")]}"));
    if (text[i] == separator && depth <= 0 && (i == 0 || text[i - 1] != '\\')) {
      pieces.push_back(trimmed(text.substr(start, i - start)));
      start = i + 1;
    }
  }
  pieces.push_back(trimmed(text.substr(start)));
  return pieces;
}

std::string printable(std::string_view text) {
  std::string shown;
  for (const char byte : text) {
    if (shown.size() >= longest_shown && !continues_character(byte)) {
      return shown + "...";
    }
    if (byte == '\n') {
      shown += "\\n";
    } else if (static_cast<unsigned char>(byte) < ' ' || byte == '\x7f') {
      shown += fmt::format("\\x{:02x}", static_cast<int>(byte));
    } else {
      shown += byte;
    }
  }
  return shown;
}

std::string in_quotes(std::string_view text) { return '"' + printable(text) + '"'; }

std::string suggest_name(std::string_view name, const std::vector<std::string>& candidates) {
  if (const auto closest = closest_name(name, candidates)) {
    return fmt::format("did you mean {}?", *closest);
  }
  return fmt::format("use one of {}", fmt::join(candidates, ", "));
}

}  // namespace kinksweep
