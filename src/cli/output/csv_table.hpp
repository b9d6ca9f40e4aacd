#pragma once

#include <fmt/format.h>

#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/fields.hpp"

namespace kinksweep {

/// The cells of one line of CSV, by name. NaN and an absent value give an empty cell, and numbers
/// read back exactly.
class CsvRow {
 public:
  template <class Value>
  void put(std::string_view name, const Value& value) {
    if constexpr (requires { value.value.c_str(); }) {
      put(name, value.value);
    } else if constexpr (!requires { value.capacity + 1; }) {
      cells_.push_back({std::string(name), text_of(value)});
    }
  }

  /// All but its lists, which fit no cell.
  void put_fields(const auto& record) {
    each_field(record,
               [this](std::string_view name, const auto& value) { this->put(name, value); });
  }

  void blank(std::string_view name);
  [[nodiscard]] std::vector<std::string> names() const;
  [[nodiscard]] const std::string& text(std::size_t place) const { return cells_[place].text; }

 private:
  struct Cell {
    std::string name;
    std::string text;
  };

  template <class Value>
  static std::string text_of(const Value& value) {
    if constexpr (requires { value.has_value(); }) {
      return value ? text_of(*value) : "";
    } else if constexpr (Named<Value>) {
      return std::string(name_of(value));
    } else if constexpr (std::is_arithmetic_v<Value>) {
      return std::isnan(value) ? "" : fmt::format("{}", value);
    } else {
      return as_text_cell(value);
    }
  }
  static std::string as_text_cell(std::string_view text);

  std::vector<Cell> cells_;
};

/// CSV on standard output.
class CsvTable {
 public:
  /// Prints the header for rows like `sample`: the `leading` columns, then the others in order.
  CsvTable(const CsvRow& sample, const std::vector<std::string>& leading);

  void print(const CsvRow& row) const;

 private:
  std::vector<std::size_t> order_;
};

}  // namespace kinksweep
