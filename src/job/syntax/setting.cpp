#include "job/syntax/setting.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "job/syntax/number.hpp"
#include "job/syntax/text.hpp"
#include "support/error.hpp"

namespace kinksweep {

Place Place::in_file(std::string name) {
  return {std::make_shared<const std::string>(std::move(name)), 0, true};
}

Place Place::in_flag(std::string name) {
  return {std::make_shared<const std::string>(std::move(name)), 0, false};
}

Place Place::at_line(std::size_t number) const {
  return {source, has_lines ? number : 0, has_lines};
}

std::string Place::says(std::string_view message) const {
  if (!source) {
    return std::string(message);
  }
  return line == 0 ? fmt::format("{}: {}", *source, message)
                   : fmt::format("{}:{}: {}", *source, line, message);
}

void Place::refuse(std::string_view message) const { throw InputError(says(message)); }

const Setting* Setting::find(std::string_view name) const {
  const auto found = std::ranges::find(items, name, &Setting::key);
  return kind != Kind::table || found == items.end() ? nullptr : &*found;
}

std::vector<const Setting*> Setting::each() const {
  if (kind != Kind::list) {
    return {this};
  }
  std::vector<const Setting*> all;
  all.reserve(items.size());
  for (const Setting& item : items) {
    all.push_back(&item);
  }
  return all;
}

std::string Setting::title() const { return printable(owner.empty() ? key : key + " of " + owner); }

const std::string& Setting::text() const {
  if (kind != Kind::text) {
    place.refuse(
        fmt::format("{} is a {}; give a single value", key, kind == Kind::list ? "list" : "table"));
  }
  return content;
}

Formula Setting::formula(std::string_view piece, const Names& known) const {
  try {
    return {key, std::string(trimmed(piece)), known};
  } catch (const KeyError& error) {
    place.refuse(owner.empty() ? error.what() : fmt::format("{}, {}", title(), error.what()));
  }
}

double Setting::number() const { return parse_number(text(), label()); }

double Setting::positive_number() const {
  const double value = number();
  if (value <= 0) {
    place.refuse(fmt::format("{} = {} is not positive; give a number above 0", key, value));
  }
  return value;
}

std::int64_t Setting::count(std::int64_t least, std::int64_t most) const {
  return parse_count(text(), label(), least, most);
}

bool Setting::boolean() const {
  const std::string word = lower_case(trimmed(text()));
  if (word == "true" || word == "yes" || word == "on" || word == "1") {
    return true;
  }
  if (word != "false" && word != "no" && word != "off" && word != "0") {
    place.refuse(
        fmt::format("{} = {} is not a switch; write true or false", key, in_quotes(content)));
  }
  return false;
}

std::string Setting::choice(const std::vector<std::string>& choices) const {
  std::string word = plain_minus(lower_case(trimmed(text())));
  std::ranges::replace(word, '_', '-');
  std::ranges::replace(word, ' ', '-');
  if (std::ranges::find(choices, word) == choices.end()) {
    place.refuse(
        fmt::format("there is no {} {}; {}", key, in_quotes(content), suggest_name(word, choices)));
  }
  return word;
}

void Setting::expect_keys(const std::vector<std::string>& known) const {
  if (kind != Kind::table) {
    place.refuse(
        fmt::format("{} must be a table; give it keys among {}", key, fmt::join(known, ", ")));
  }
  for (const Setting& item : items) {
    if (std::ranges::find(known, item.key) == known.end()) {
      item.place.refuse(fmt::format("unknown key {}{}{}; {}", in_quotes(item.key),
                                    key.empty() ? "" : " in ", key, suggest_name(item.key, known)));
    }
  }
}

std::string spelled_key(std::string_view key) {
  std::string spelled = spelled_out(key);
  std::ranges::replace(spelled, '-', '_');
  return spelled;
}

std::string plain_key(std::string_view key) { return lower_case(spelled_key(key)); }

}  // namespace kinksweep
