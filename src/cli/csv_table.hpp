#pragma once

#include <fmt/format.h>

#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace kinksweep {

/// CSV on standard output. A row is a function that calls put(name, value) for each column.
/// NaN and an empty optional give an empty cell, and numbers read back exactly.
class CsvTable {
 public:
  static std::vector<std::string> names_in(const auto& row) {
    std::vector<std::string> names;
    row([&](std::string_view name, const auto& /*value*/) { names.emplace_back(name); });
    return names;
  }

  /// Prints the header that goes with rows like this one.
  explicit CsvTable(const auto& row) { fmt::print("{}\n", fmt::join(names_in(row), ",")); }

  void print(const auto& row) {
    line_.clear();
    row([this](std::string_view /*name*/, const auto& value) {
      this->add(value);
      line_ += ',';
    });
    line_.back() = '\n';
    fmt::print("{}", line_);
  }

 private:
  template <class Value>
  void add(const std::optional<Value>& value) {
    if (value) {
      add(*value);
    }
  }

  template <class Value>
  void add(const Value& value) {
    if constexpr (!std::is_arithmetic_v<Value>) {
      add_text(value);
    } else if (!std::isnan(value)) {
      fmt::format_to(std::back_inserter(line_), "{}", value);
    }
  }

  void add_text(std::string_view text) {
    const bool quoted = text.find_first_of(",\"\r\n") != std::string_view::npos;
    line_ += quoted ? "\"" : "";
    // A spreadsheet would evaluate a cell that starts like a formula.
    line_ += text.find_first_of("=+-@\t\r") == 0 ? "'" : "";
    for (const char letter : text) {
      line_.append(letter == '"' ? 2 : 1, letter);
    }
    line_ += quoted ? "\"" : "";
  }

  std::string line_;
};

}  // namespace kinksweep
