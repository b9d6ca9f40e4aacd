#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/fields.hpp"
#include "support/missing.hpp"

namespace kinksweep {

// How each kind of member is held in its column: shape_of says what the column is, and store and
// load convert one value. A damaged value loads as some valid one; the row's checksum tells.

enum class ValueType { real, int64, int32, uint32, flag, text };

struct ValueShape {
  ValueType type;
  std::size_t bytes;
};

/// One value of a column. It starts as zeros, which pad a text.
using ValueBytes = std::span<char>;

// Numbers

inline ValueShape shape_of(double) { return {ValueType::real, 8}; }
inline ValueShape shape_of(std::int64_t) { return {ValueType::int64, 8}; }
inline ValueShape shape_of(int) { return {ValueType::int32, 4}; }
inline ValueShape shape_of(std::uint32_t) { return {ValueType::uint32, 4}; }
inline ValueShape shape_of(bool) { return {ValueType::flag, 1}; }

template <class Value>
concept Numeric = std::is_arithmetic_v<Value>;

void store(Numeric auto value, ValueBytes bytes) {
  std::memcpy(bytes.data(), &value, sizeof value);
}
void load(Numeric auto& value, ValueBytes bytes) {
  std::memcpy(&value, bytes.data(), sizeof value);
}
inline void load(bool& flag, ValueBytes bytes) { flag = bytes[0] != 0; }

// Texts, and enums by name

inline ValueShape shape_of(const std::string& text) {
  return {ValueType::text, std::max<std::size_t>(text.size(), 1)};
}

template <Named Enum>
ValueShape shape_of(Enum value) {
  const std::size_t longest = std::ranges::max(names_of(value), {}, &std::string_view::size).size();
  return {ValueType::text, (longest + 7) / 8 * 8};
}

inline std::string_view text_in(ValueBytes bytes) {
  return {bytes.data(), strnlen(bytes.data(), bytes.size())};
}

/// Cuts a text that is too long, between UTF-8 characters.
inline void store(std::string_view text, ValueBytes bytes) {
  std::size_t size = bytes.size();
  while (size > 0 && size < text.size() && (text[size] & 0xC0) == 0x80) {
    --size;
  }
  text.copy(bytes.data(), size);
}
inline void load(std::string& text, ValueBytes bytes) { text = text_in(bytes); }

void store(Named auto value, ValueBytes bytes) { store(name_of(value), bytes); }
template <Named Enum>
void load(Enum& value, ValueBytes bytes) {
  value = value_named<Enum>(text_in(bytes)).value_or(Enum{});
}

// An absent real is NaN, an absent count −1, and an absent name empty.

template <class Value>
ValueShape shape_of(const std::optional<Value>& /*value*/) {
  return shape_of(Value{});
}

template <class Value>
void store(const std::optional<Value>& value, ValueBytes bytes) {
  if (value) {
    store(*value, bytes);
  } else if constexpr (Numeric<Value>) {
    static_assert(std::is_signed_v<Value>, "there is no mark for an absent value of this type");
    store(static_cast<Value>(std::is_integral_v<Value> ? -1 : missing), bytes);
  }
}

template <class Value>
void load(std::optional<Value>& value, ValueBytes bytes) {
  if constexpr (Named<Value>) {
    value = value_named<Value>(text_in(bytes));
  } else {
    Value number{};
    load(number, bytes);
    const bool absent = std::is_integral_v<Value> ? number == -1 : std::isnan(number);
    value = absent ? std::nullopt : std::optional(number);
  }
}

// Texts and lists of a fixed capacity

template <Either<std::string> Text>
ValueShape shape_of(Padded<Text> padded) {
  return {ValueType::text, padded.capacity};
}
inline void store(Padded<const std::string> padded, ValueBytes bytes) {
  store(padded.value, bytes);
}
inline void load(Padded<std::string> padded, ValueBytes bytes) { load(padded.value, bytes); }

template <Either<std::vector<double>> List>
ValueShape shape_of(Padded<List> padded) {
  return {ValueType::real, padded.capacity * sizeof(double)};
}

inline void store(Padded<const std::vector<double>> padded, ValueBytes bytes) {
  for (std::size_t item = 0; item < padded.capacity; ++item) {
    store(item < padded.value.size() ? padded.value[item] : missing,
          bytes.subspan(item * sizeof(double)));
  }
}

inline void load(Padded<std::vector<double>> padded, ValueBytes bytes) {
  padded.value.resize(padded.capacity);
  std::memcpy(padded.value.data(), bytes.data(), bytes.size());
  std::erase_if(padded.value, [](double item) { return std::isnan(item); });
}

// The length of a measured table

/// Stands for an optional list of rows in a column that counts them. Loading makes blank rows.
template <class Rows>
struct RowCount {
  Rows& rows;
};
template <class Rows>
RowCount(Rows&) -> RowCount<Rows>;

template <class Rows>
ValueShape shape_of(RowCount<Rows> /*count*/) {
  return shape_of(int{});
}

template <class Rows>
void store(RowCount<Rows> count, ValueBytes bytes) {
  store(count.rows ? static_cast<int>(count.rows->size()) : -1, bytes);
}

template <class Rows>
void load(RowCount<Rows> count, ValueBytes bytes) {
  // A damaged count must not exhaust the memory.
  constexpr int most_rows = 1 << 20;
  int size = 0;
  load(size, bytes);
  if (size >= 0 && size <= most_rows) {
    count.rows.emplace(size);
  }
}

}  // namespace kinksweep
