#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <type_traits>

#include "support/fields.hpp"

namespace kinksweep {

using Json = nlohmann::ordered_json;

/// A value, a list, or a record by its each_field. What is absent or not finite becomes null.
template <class Value>
Json as_json(const Value& value) {
  if constexpr (Named<Value>) {
    return name_of(value);
  } else if constexpr (requires { value.has_value(); }) {
    return value ? as_json(*value) : Json();
  } else if constexpr (requires { value.capacity + 1; }) {
    return as_json(value.value);
  } else if constexpr (std::is_arithmetic_v<Value> || std::is_same_v<Value, std::string>) {
    return value;
  } else if constexpr (requires { value.size(); }) {
    Json list = Json::array();
    for (const auto& item : value) {
      list.push_back(as_json(item));
    }
    return list;
  } else {
    Json record;
    each_field(value, [&](const char* name, const auto& field) { record[name] = as_json(field); });
    return record;
  }
}

}  // namespace kinksweep
