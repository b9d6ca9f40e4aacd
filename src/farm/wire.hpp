#pragma once

#include <cstring>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "farm/messages.hpp"

// Values as the bytes of a message. All ranks run one program, so plain values go as they are.

namespace kinksweep {

class Packer {
 public:
  template <class Value>
  void put(const Value& value) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
      bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
    } else if constexpr (requires { value.size(); }) {
      put(value.size());
      put_items(value);
    } else {
      each_field(value, [this](const char* /*name*/, const auto& field) { this->put(field); });
    }
  }
  template <class Value>
  void put(Padded<Value> padded) {
    put(padded.value);
  }
  template <class Value>
  void put(const std::optional<Value>& value) {
    put(value.has_value());
    if (value) {
      put(*value);
    }
  }
  void put(const std::pair<const std::string, double>& entry) {
    put(entry.first);
    put(entry.second);
  }

  std::string bytes;

 private:
  template <class Items>
  void put_items(const Items& items) {
    using Item = typename Items::value_type;
    if constexpr (std::is_arithmetic_v<Item>) {
      bytes.append(reinterpret_cast<const char*>(items.data()), items.size() * sizeof(Item));
    } else {
      for (const Item& item : items) {
        put(item);
      }
    }
  }
};

class Unpacker {
 public:
  explicit Unpacker(std::string_view bytes) : bytes_(bytes) {}

  template <class Value>
  void get(Value& value) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
      take(&value, sizeof value);
    } else if constexpr (requires { value.size(); }) {
      value.resize(next<std::size_t>());
      get_items(value);
    } else {
      each_field(value, [this](const char* /*name*/, auto&& field) { this->get(field); });
    }
  }
  template <class Value>
  void get(Padded<Value>& padded) {
    get(padded.value);
  }
  template <class Value>
  void get(std::optional<Value>& value) {
    if (next<bool>()) {
      value = next<Value>();
    }
  }
  void get(std::map<std::string, double>& entries) {
    for (auto count = next<std::size_t>(); count > 0; --count) {
      get(entries[next<std::string>()]);
    }
  }

  template <class Value>
  Value next() {
    Value value{};
    get(value);
    return value;
  }

 private:
  template <class Items>
  void get_items(Items& items) {
    using Item = typename Items::value_type;
    if constexpr (std::is_arithmetic_v<Item>) {
      take(items.data(), items.size() * sizeof(Item));
    } else {
      for (Item& item : items) {
        get(item);
      }
    }
  }

  void take(void* place, std::size_t count) {
    if (count > bytes_.size()) {
      throw std::runtime_error("a message is too short; do all ranks run the same kinksweep?");
    }
    bytes_.remove_prefix(bytes_.copy(static_cast<char*>(place), count));
  }

  std::string_view bytes_;
};

template <class Value>
std::string pack(const Value& value) {
  Packer packer;
  packer.put(value);
  return std::move(packer.bytes);
}

template <class Value>
Value unpack(std::string_view bytes) {
  return Unpacker(bytes).next<Value>();
}

}  // namespace kinksweep
