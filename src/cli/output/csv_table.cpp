#include "cli/output/csv_table.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

namespace kinksweep {

void CsvRow::blank(std::string_view name) {
  for (Cell& cell : cells_) {
    if (cell.name == name) {
      cell.text.clear();
    }
  }
}

std::vector<std::string> CsvRow::names() const {
  std::vector<std::string> names(cells_.size());
  std::ranges::transform(cells_, names.begin(), &Cell::name);
  return names;
}

std::string CsvRow::as_text_cell(std::string_view text) {
  // A spreadsheet would evaluate a cell that starts like a formula.
  std::string cell = text.find_first_of("=+-@\t\r") == 0 ? "'" : "";
  for (const char letter : text) {
    cell.append(letter == '"' ? 2 : 1, letter);
  }
  return text.find_first_of(",\"\r\n") == std::string_view::npos ? cell : '"' + cell + '"';
}

CsvTable::CsvTable(const CsvRow& sample, const std::vector<std::string>& leading) {
  const std::vector<std::string> names = sample.names();
  order_.resize(names.size());
  std::iota(order_.begin(), order_.end(), 0);
  std::ranges::stable_sort(
      order_, {}, [&](std::size_t place) { return std::ranges::find(leading, names[place]); });
  std::vector<std::string> header;
  for (const std::size_t place : order_) {
    header.push_back(names[place]);
  }
  fmt::print("{}\n", fmt::join(header, ","));
}

void CsvTable::print(const CsvRow& row) const {
  std::string line;
  for (const std::size_t place : order_) {
    line += row.text(place);
    line += ',';
  }
  line.back() = '\n';
  fmt::print("{}", line);
}

}  // namespace kinksweep
