#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <string_view>
#include <type_traits>

namespace kinksweep {

// A record lists its fields once, in a function each_field(record, visit) that calls
// visit(name, member) for each. Its columns, messages, CSV and JSON all follow from that list.

/// The record, const or not.
template <class T, class Record>
concept Either = std::same_as<std::remove_const_t<T>, Record>;

/// A text or a list whose column has room for `capacity` bytes or values, since it is written in
/// place. The archive cuts a longer one.
template <class Value>
struct Padded {
  Value& value;
  std::size_t capacity;
};
template <class Value>
Padded(Value&, std::size_t) -> Padded<Value>;

/// An enum whose values count from 0, with a function names_of(Enum) that returns their names.
template <class Enum>
concept Named = std::is_enum_v<Enum> && requires(Enum value) {
  names_of(value);
};

template <Named Enum>
constexpr std::string_view name_of(Enum value) {
  return names_of(value).at(static_cast<std::size_t>(value));
}

template <Named Enum>
constexpr std::optional<Enum> value_named(std::string_view name) {
  const auto names = names_of(Enum{});
  const auto found = std::find(names.begin(), names.end(), name);
  return found == names.end() ? std::nullopt
                              : std::optional(static_cast<Enum>(found - names.begin()));
}

}  // namespace kinksweep
