#include "job/syntax/document.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <span>
#include <utility>

#include "job/limits.hpp"
#include "job/syntax/encoding.hpp"
#include "job/syntax/text.hpp"
#include "job/syntax/tidy_toml.hpp"

namespace kinksweep {
namespace {

void refuse_unreadable(std::string_view text, const Place& place) {
  const std::size_t found = text.find(unreadable_character);
  if (found != std::string_view::npos) {
    place.at_line(1 + std::ranges::count(text.substr(0, found), '\n'))
        .refuse(
            "a character is in an old code page, which cannot be told apart from others; "
            "save the text as UTF-8");
  }
}

Setting to_setting(const toml::node& node, std::string key, const Place& file,
                   const TidyToml& tidy) {
  Setting setting{Setting::Kind::text, std::move(key), file.at_line(node.source().begin.line)};
  if (const toml::table* table = node.as_table()) {
    setting.kind = Setting::Kind::table;
    std::vector<std::pair<Setting, std::string_view>> entries;
    for (const auto& [name, value] : *table) {
      entries.emplace_back(to_setting(value, plain_key(name.str()), file, tidy), name.str());
    }
    std::ranges::stable_sort(entries, {}, [](const auto& entry) { return entry.first.place.line; });
    for (auto& [entry, typed] : entries) {
      add_setting(setting, std::move(entry), typed);
    }
  } else if (const toml::array* list = node.as_array()) {
    setting.kind = Setting::Kind::list;
    setting.ambiguous_comma =
        list->size() == 2 && tidy.ambiguous_lines.contains(list->front().source().begin.line);
    for (const toml::node& item : *list) {
      setting.items.push_back(to_setting(item, setting.key, file, tidy));
    }
  } else {
    setting.content = node.value_or(std::string());
  }
  return setting;
}

std::string_view mend_for_syntax(std::string_view problem) {
  const auto mentions = [&](std::string_view words) { return problem.find(words) != problem.npos; };
  if (mentions("redefine")) {
    return "give each key and [section] once, and start each sweep with [[sweep]]";
  }
  if (mentions("inline table")) {
    return "write it on one line, as { from = 0.2, to = 0.3, count = 11 }";
  }
  if (mentions("array")) {
    return "write a list as [1.5, 2, 2.5]";
  }
  if (mentions("string")) {
    return "close the quotes on the same line, and put a text with a backslash in single quotes";
  }
  return "write each line as key = value, [section] or # comment";
}

void set_key(Setting& setting, const std::string& key) {
  setting.key = key;
  if (setting.kind == Setting::Kind::list) {
    for (Setting& item : setting.items) {
      set_key(item, key);
    }
  }
}

void put_along(Setting& parent, std::span<const std::string_view> path, const Setting& value) {
  if (parent.kind == Setting::Kind::list) {
    for (Setting& item : parent.items) {
      put_along(item, path, value);
    }
    return;
  }
  if (parent.kind == Setting::Kind::text) {
    value.place.refuse(fmt::format("{} is a single value with no keys inside; set it as a whole",
                                   printable(parent.key)));
  }
  const std::string key =
      parent.find(path.front()) != nullptr ? std::string(path.front()) : plain_key(path.front());
  if (path.size() == 1) {
    Setting entry = value;
    set_key(entry, key);
    put_setting(parent, std::move(entry));
    return;
  }
  if (parent.find(key) == nullptr) {
    parent.items.push_back({Setting::Kind::table, key, value.place});
  }
  put_along(*std::ranges::find(parent.items, key, &Setting::key), path.subspan(1), value);
}

void apply_override(Setting& document, std::string_view assignment) {
  const Place place = Place::in_flag("--set " + printable(assignment));
  const std::size_t equals = assignment.find('=');
  const std::string key = spelled_key(assignment.substr(0, equals));
  const std::vector<std::string_view> path = split_at(key, '.');
  if (equals == std::string_view::npos || std::ranges::count(path, "") > 0 ||
      path.size() > limits::nesting) {
    place.refuse("this is not KEY=VALUE; write it as in --set lattice.dx=0.005");
  }
  put_along(document, path,
            parse_value(assignment.substr(equals + 1), plain_key(path.back()), place));
}

}  // namespace

Setting parse_document(std::string_view text, const Place& file) {
  const TidyToml tidy = tidy_toml(text, file);
  refuse_unreadable(tidy.text, file);
  try {
    Setting document = to_setting(toml::parse(tidy.text), "", file, tidy);
    document.place = file;
    return document;
  } catch (const toml::parse_error& error) {
    const std::string_view problem = error.description();
    const std::size_t colon = problem.find(": ");
    file.at_line(error.source().begin.line)
        .refuse(fmt::format("this is not TOML ({}); {}",
                            printable(problem.substr(colon == problem.npos ? 0 : colon + 2)),
                            mend_for_syntax(problem)));
  }
}

Setting parse_value(std::string_view text, std::string key, const Place& flag) {
  const std::string decoded = decode_text(text);
  const std::string_view value = trimmed(decoded);
  refuse_unreadable(value, flag);
  // A formula may start with a bracket of its own.
  if (value.find_first_of(key == "potential" ? "\"'" : "[{\"'") != 0) {
    return {Setting::Kind::text, std::move(key), flag, std::string(value)};
  }
  Setting document = parse_document(fmt::format("value = {}", value), flag);
  if (document.items.size() != 1) {
    flag.refuse("this holds several keys; give each its own flag");
  }
  Setting setting = std::move(document.items.front());
  set_key(setting, key);
  return setting;
}

void apply_overrides(Setting& document, const std::vector<std::string>& overrides) {
  for (const std::string& assignment : overrides) {
    apply_override(document, assignment);
  }
}

void add_setting(Setting& table, Setting entry, std::string_view typed) {
  if (table.items.size() == limits::keys) {
    entry.place.refuse(
        fmt::format("a table has more than the limit of {} keys; remove some", limits::keys));
  }
  entry.spelling = spelled_key(typed);
  const std::string plain = entry.key;
  for (Setting& item : table.items) {
    if (lower_case(item.key) != plain) {
      continue;
    }
    if (table.key != "sweep" || item.spelling == entry.spelling) {
      entry.place.refuse(fmt::format("{} is given twice; keep one", in_quotes(plain)));
    }
    set_key(item, item.spelling);
    set_key(entry, entry.spelling);
  }
  table.items.push_back(std::move(entry));
}

void put_setting(Setting& table, Setting entry) {
  std::erase_if(table.items, [&](const Setting& item) { return item.key == entry.key; });
  table.items.push_back(std::move(entry));
}

}  // namespace kinksweep
