#include "job/keys/kink_settings.hpp"

#include <fmt/format.h>

#include "initial/kink_list.hpp"
#include "job/limits.hpp"
#include "job/syntax/text.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

constexpr std::string_view sample_kink = R"({ from = -1, to = 1, x = -10, v = "v0" })";

std::vector<Setting> tables_in_text(const Setting& kinks) {
  std::vector<KinkValues> all;
  try {
    all = split_kinks(trimmed(kinks.content));
  } catch (const KeyError& error) {
    kinks.place.refuse(error.what());
  }
  std::vector<Setting> tables;
  for (const KinkValues& values : all) {
    tables.push_back({Setting::Kind::table, kinks.key, kinks.place});
    for (const auto& [key, text] : values) {
      tables.back().items.push_back({Setting::Kind::text, key, kinks.place, text});
    }
  }
  return tables;
}

void check_kink(const Setting& kink, bool is_first) {
  if (kink.kind != Setting::Kind::table) {
    kink.place.refuse(fmt::format("{} is not a table; write it as {}", kink.key, sample_kink));
  }
  kink.expect_keys(kink_keys());
  for (const std::string_view key : {"from", "to", "x", "v"}) {
    if (kink.find(key) == nullptr && (is_first || key != "from")) {
      kink.place.refuse(fmt::format("{} has no {}; write it as {}", kink.key, key, sample_kink));
    }
  }
  for (const Setting& value : kink.items) {
    if (value.kind != Setting::Kind::text) {
      value.place.refuse(fmt::format(
          "{0} must be one number or formula; to sweep it, write {1} = \"d\" and give the sweep an "
          "axis d",
          value.title(), value.key));
    }
  }
}

}  // namespace

std::vector<Setting> read_kink_settings(const Setting& kinks) {
  std::vector<Setting> tables = kinks.kind == Setting::Kind::text   ? tables_in_text(kinks)
                                : kinks.kind == Setting::Kind::list ? kinks.items
                                                                    : std::vector{kinks};
  if (tables.empty() || tables.size() > limits::kinks) {
    kinks.place.refuse(fmt::format("kinks has {} kinks; give from 1 to {}, each as {}",
                                   tables.size(), limits::kinks, sample_kink));
  }
  for (std::size_t i = 0; i < tables.size(); ++i) {
    tables[i].key = fmt::format("kink {}", i + 1);
    for (Setting& value : tables[i].items) {
      value.owner = tables[i].key;
    }
    check_kink(tables[i], i == 0);
  }
  return tables;
}

}  // namespace kinksweep
