#include "initial/kink_list.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/algorithm/string/case_conv.hpp>
#include <boost/algorithm/string/replace.hpp>
#include <boost/algorithm/string/trim.hpp>
#include <cmath>

#include "model/landscape.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

// Two formulas for one number, such as v0/3 and v0*(1/3), differ by less than this.
constexpr double formula_rounding = 1e-13;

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

bool nearly_equal(double a, double b) {
  return std::abs(a - b) <= formula_rounding * std::max(std::abs(a), std::abs(b));
}

bool wobble_alike(const Placement& a, const Placement& b) {
  return std::hypot(a.wobble * std::cos(a.wobble_phase) - b.wobble * std::cos(b.wobble_phase),
                    a.wobble * std::sin(a.wobble_phase) - b.wobble * std::sin(b.wobble_phase)) <=
         formula_rounding * std::abs(a.wobble);
}

bool mirrors(const Placement& a, const Placement& b) {
  const double allowed = 2 * vacuum_allowance * std::abs(a.to - a.from);
  return std::abs(a.from - b.to) <= allowed && std::abs(a.to - b.from) <= allowed &&
         nearly_equal(a.position, -b.position) && nearly_equal(a.velocity, -b.velocity) &&
         wobble_alike(a, b);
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

bool is_mirror_symmetric(const std::vector<Placement>& kinks) {
  return std::equal(kinks.begin(), kinks.end(), kinks.rbegin(), mirrors);
}

KinkList::KinkList(const InitialData& initial)
    : wobble_(initial.wobble), wobble_phase_(initial.wobble_phase) {
  for (const KinkValues& values : split_kinks(initial.kinks)) {
    auto& formulas = kinks_.emplace_back();
    const auto refuse = [&](const std::string& problem) {
      throw KeyError("kinks", fmt::format("kink {} {}", kinks_.size(), problem));
    };
    for (const std::string key : {"from", "to", "x", "v"}) {
      if (!values.contains(key) && (key != "from" || kinks_.size() == 1)) {
        refuse("has no " + key + "; give it one");
      }
    }
    for (const auto& [key, text] : values) {
      const Formula& formula = formulas.try_emplace(key, "kinks", text, Names{"v0"}).first->second;
      if (!formula.names().empty() && formula.names() != Names{"v0"}) {
        refuse("has an unknown name in its " + key + "; give a number, or a formula in v0");
      }
    }
  }
}

std::vector<Placement> KinkList::at(double v0) const {
  std::vector<Placement> kinks;
  for (const auto& formulas : kinks_) {
    const auto value = [&](const char* key, double otherwise = 0) {
      const auto found = formulas.find(key);
      return found == formulas.end() ? otherwise : found->second.value({{"v0", v0}});
    };
    kinks.push_back({value("from", kinks.empty() ? 0 : kinks.back().to), value("to"), value("x"),
                     value("v"), value("wobble", wobble_), value("wobble_phase", wobble_phase_)});
  }
  return kinks;
}

bool KinkList::uses_v0() const {
  return std::ranges::any_of(kinks_, [](const auto& formulas) {
    return std::ranges::any_of(formulas,
                               [](const auto& entry) { return !entry.second.names().empty(); });
  });
}

}  // namespace kinksweep
