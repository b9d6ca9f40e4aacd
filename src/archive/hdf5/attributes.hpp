#pragma once

#include <cmath>
#include <optional>
#include <string>
#include <type_traits>

#include "archive/hdf5/hdf5.hpp"
#include "support/fields.hpp"
#include "support/missing.hpp"

namespace kinksweep {

/// Writes each number, name and text of a record as an attribute. An absent one is NaN or empty.
void write_attributes(hid_t object, const auto& record) {
  each_field(record, [&]<class Value>(const char* name, const Value& value) {
    if constexpr (Named<Value>) {
      hdf5::write_attribute(object, name, name_of(value));
    } else if constexpr (requires { name_of(*value); }) {
      hdf5::write_attribute(object, name, value ? name_of(*value) : "");
    } else if constexpr (requires { value.has_value(); }) {
      hdf5::write_attribute(object, name, value ? *value : missing);
    } else if constexpr (requires { value.value.c_str(); }) {
      hdf5::write_attribute(object, name, value.value);
    } else if constexpr (!requires { value.capacity + 1; }) {
      hdf5::write_attribute(object, name, value);
    }
  });
}

/// Reads those fields of a record for which `is_stored(name)`. The others keep their values.
void read_attributes(hid_t object, auto& record, const auto& is_stored) {
  each_field(record, [&]<class Value>(const char* name, Value& value) {
    if (!is_stored(name)) {
      return;
    }
    if constexpr (Named<Value>) {
      value = value_named<Value>(hdf5::text_attribute(object, name).value_or("")).value_or(value);
    } else if constexpr (std::is_same_v<Value, std::string>) {
      value = hdf5::text_attribute(object, name).value_or("");
    } else if constexpr (std::is_arithmetic_v<Value>) {
      value = static_cast<Value>(hdf5::number_attribute(object, name));
    } else if (const double number = hdf5::number_attribute(object, name); !std::isnan(number)) {
      value = number;
    }
  });
}

}  // namespace kinksweep
