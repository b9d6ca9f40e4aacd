#pragma once

#include <algorithm>
#include <array>
#include <cstring>
#include <span>
#include <string>
#include <string_view>

#include "archive/schema.hpp"

// How each kind of member is held in a cell of a table.

namespace kinksweep {

enum class CellType { real, int64, int32, uint32, flag, text };

struct CellShape {
  CellType type;
  std::size_t bytes;
};

inline CellShape shape_of(double) { return {CellType::real, 8}; }
inline CellShape shape_of(std::int64_t) { return {CellType::int64, 8}; }
inline CellShape shape_of(int) { return {CellType::int32, 4}; }
inline CellShape shape_of(std::uint32_t) { return {CellType::uint32, 4}; }
inline CellShape shape_of(bool) { return {CellType::flag, 1}; }
inline CellShape shape_of(Status) { return {CellType::text, 8}; }
inline CellShape shape_of(std::optional<Outcome>) { return {CellType::text, 16}; }
inline CellShape shape_of(Pair) { return {CellType::text, 16}; }
inline CellShape shape_of(const std::string& text) {
  return {CellType::text, std::max<std::size_t>(text.size(), 1)};
}
template <class Text>
CellShape shape_of(Padded<Text> padded) {
  return {CellType::text, padded.bytes};
}
template <std::size_t count>
CellShape shape_of(const std::array<double, count>& values) {
  return {CellType::real, sizeof values};
}

/// Cells start as zeros, which pad a text.
using Cell = std::span<char>;

inline void store_text(std::string_view text, Cell cell) { text.copy(cell.data(), cell.size()); }

inline std::string_view text_in(Cell cell) {
  return {cell.data(), strnlen(cell.data(), cell.size())};
}

template <class Numbers>
void store(const Numbers& value, Cell cell) {
  std::memcpy(cell.data(), &value, sizeof value);
}
inline void store(const std::string& text, Cell cell) { store_text(text, cell); }
inline void store(Padded<const std::string> padded, Cell cell) { store_text(padded.text, cell); }
inline void store(Status status, Cell cell) { store_text(name_of(status), cell); }
inline void store(Pair pair, Cell cell) { store_text(name_of(pair), cell); }
inline void store(std::optional<Outcome> outcome, Cell cell) {
  store_text(outcome ? name_of(*outcome) : "", cell);
}

// A damaged cell loads as some valid value; the row's checksum tells that it is not to be trusted.

template <class Numbers>
void load(Numbers& value, Cell cell) {
  std::memcpy(&value, cell.data(), sizeof value);
}
inline void load(bool& flag, Cell cell) { flag = cell[0] != 0; }
inline void load(std::string& text, Cell cell) { text = text_in(cell); }
inline void load(Padded<std::string> padded, Cell cell) { padded.text = text_in(cell); }
inline void load(Pair& pair, Cell cell) { pair = pair_named(text_in(cell)).value_or(pair); }

template <class Choice>
std::optional<Choice> choice_in(Cell cell, std::initializer_list<Choice> choices) {
  for (const Choice choice : choices) {
    if (text_in(cell) == name_of(choice)) {
      return choice;
    }
  }
  return std::nullopt;
}
inline void load(Status& status, Cell cell) {
  status = choice_in(cell, {Status::done, Status::pending, Status::failed}).value_or(Status::spare);
}
inline void load(std::optional<Outcome>& outcome, Cell cell) {
  outcome = choice_in(cell, {Outcome::escape, Outcome::bion, Outcome::undecided});
}

}  // namespace kinksweep
