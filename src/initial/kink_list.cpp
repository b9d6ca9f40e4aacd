#include "initial/kink_list.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/algorithm/string/case_conv.hpp>
#include <boost/algorithm/string/replace.hpp>
#include <boost/algorithm/string/trim.hpp>

#include "formula/formula.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

std::string without_separators(std::string_view text) {
  return boost::trim_copy_if(std::string(text),
                             [](char c) { return c == ',' || (c >= 0 && c <= ' '); });
}

// The next "=" that follows a key, and so is no part of <= or >=.
std::size_t next_assignment(std::string_view text, std::size_t from) {
  std::size_t equals = text.find('=', from);
  while (equals != text.npos && equals > 0 &&
         (text[equals - 1] == '<' || text[equals - 1] == '>')) {
    equals = text.find('=', equals + 1);
  }
  return equals;
}

KinkValues split_one_kink(std::string_view text, std::size_t number) {
  const auto key_start = [&](std::size_t equals) {
    return text.find_last_of(" ,\t\n", text.substr(0, equals).find_last_not_of(' ')) + 1;
  };
  KinkValues values;
  std::size_t start = 0;
  do {
    const std::size_t equals = next_assignment(text, start);
    const std::string key = boost::replace_all_copy(
        boost::to_lower_copy(without_separators(text.substr(start, equals - start))), "-", "_");
    const std::size_t next = equals == text.npos ? equals : next_assignment(text, equals + 1);
    start = next == text.npos ? text.size() : std::max(equals + 1, key_start(next));
    if (equals == text.npos || std::ranges::count(kink_keys(), key) == 0 || values.contains(key)) {
      throw KeyError("kinks", fmt::format("kink {} cannot be read; give each of {} at most once, "
                                          "as in from=-1 to=1 x=-10 v=v0; to=-1 x=0 v=0",
                                          number, fmt::join(kink_keys(), ", ")));
    }
    values[key] = without_separators(text.substr(equals + 1, start - equals - 1));
  } while (start < text.size());
  return values;
}

KinkList::Entry parse_kink(const KinkValues& values, const std::string& axis,
                           const std::vector<KinkList::Entry>& earlier) {
  const auto refuse = [&](const std::string& problem) {
    throw KeyError("kinks", fmt::format("kink {} {}", earlier.size() + 1, problem));
  };
  const auto given = [&](const std::string& key) -> std::optional<Expression> {
    if (!values.contains(key)) {
      return std::nullopt;
    }
    const Formula formula("kinks", values.at(key), {axis});
    if (!formula.names().empty() && formula.names() != Names{axis}) {
      refuse("has an unknown name in its " + key + "; give a number, or a formula in " + axis);
    }
    return formula.expression();
  };
  const auto needed = [&](const std::string& key) {
    if (!values.contains(key)) {
      refuse("has no " + key + "; give it one");
    }
    return *given(key);
  };
  return {earlier.empty() || values.contains("from") ? needed("from") : earlier.back().to,
          needed("to"),
          needed("x"),
          needed("v"),
          given("wobble"),
          given("wobble_phase")};
}

}  // namespace

const std::vector<std::string>& kink_keys() {
  static const std::vector<std::string> keys = {"from", "to", "x", "v", "wobble", "wobble_phase"};
  return keys;
}

std::string join_kinks(const std::vector<KinkValues>& kinks) {
  std::vector<std::string> texts;
  for (const KinkValues& kink : kinks) {
    std::vector<std::string> values;
    for (const std::string& key : kink_keys()) {
      if (kink.contains(key)) {
        values.push_back(key + "=" + kink.at(key));
      }
    }
    texts.push_back(fmt::format("{}", fmt::join(values, " ")));
  }
  return fmt::format("{}", fmt::join(texts, "; "));
}

std::vector<KinkValues> split_kinks(std::string_view text) {
  std::vector<KinkValues> kinks;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find(';', start), text.size());
    kinks.push_back(split_one_kink(text.substr(start, end - start), kinks.size() + 1));
    start = end + 1;
  }
  return kinks;
}

const std::vector<KinkList::Entry>& KinkList::entries() const {
  static const std::vector<Entry> none;
  if (empty()) {
    return none;
  }
  return parsed_->get(text_, [&] {
    std::vector<Entry> kinks;
    for (const KinkValues& values : split_kinks(text_)) {
      kinks.push_back(parse_kink(values, axis_, kinks));
    }
    return kinks;
  });
}

bool KinkList::uses_axis() const {
  const auto varies = [](const std::optional<Expression>& value) {
    return value && !value->variables.empty();
  };
  return std::ranges::any_of(entries(), [&](const Entry& kink) {
    return varies(kink.from) || varies(kink.to) || varies(kink.position) || varies(kink.velocity) ||
           varies(kink.wobble) || varies(kink.wobble_phase);
  });
}

}  // namespace kinksweep
