#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "formula/formula.hpp"

namespace kinksweep {

/// Where the user wrote something: a file and line, or a flag.
struct Place {
  std::shared_ptr<const std::string> source;
  /// Zero for a flag, or for a file as a whole.
  std::size_t line = 0;
  bool has_lines = false;

  static Place in_file(std::string name);
  static Place in_flag(std::string name);

  [[nodiscard]] Place at_line(std::size_t number) const;
  /// "job.toml:12: message", or the bare message for no place.
  [[nodiscard]] std::string says(std::string_view message) const;
  /// Throws InputError.
  [[noreturn]] void refuse(std::string_view message) const;
};

/// A value of a TOML file or a flag. Single values stay text until their key says what they are.
/// The accessors throw InputError.
struct Setting {
  enum class Kind { text, list, table };

  Kind kind = Kind::table;
  /// The items of a list have the list's key.
  std::string key;
  Place place;
  std::string content;
  /// In the order written.
  std::vector<Setting> items;
  /// A list written like [1,5], which may have been meant as [1.5].
  bool ambiguous_comma = false;
  /// The key in the case in which it was typed.
  std::string spelling{};
  /// What it belongs to, such as "kink 2", where its key and place do not tell.
  std::string owner{};

  /// A table's entry, or null.
  [[nodiscard]] const Setting* find(std::string_view name) const;
  /// The items of a list; anything else is its own only item.
  [[nodiscard]] std::vector<const Setting*> each() const;
  [[nodiscard]] std::string title() const;
  /// The place and the title, to start a message with.
  [[nodiscard]] std::string label() const { return place.says(title()); }

  [[nodiscard]] const std::string& text() const;
  /// Its text, or a piece of that, with the faults laid here.
  [[nodiscard]] Formula formula(std::string_view piece, const Names& known) const;
  [[nodiscard]] double number() const;
  [[nodiscard]] double positive_number() const;
  [[nodiscard]] std::int64_t count(std::int64_t least, std::int64_t most) const;
  [[nodiscard]] bool boolean() const;
  /// One of `choices`, in any letter case and with _ or a space for -.
  [[nodiscard]] std::string choice(const std::vector<std::string>& choices) const;

  /// Refuses anything but a table whose keys are all among `known`.
  void expect_keys(const std::vector<std::string>& known) const;
};

/// With Greek letters spelled out, and _ for -.
std::string spelled_key(std::string_view key);

/// The same in lower case.
std::string plain_key(std::string_view key);

}  // namespace kinksweep
