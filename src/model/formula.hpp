#pragma once

#include <map>
#include <string>
#include <vector>

#include "model/expression.hpp"

namespace kinksweep {

/// A user's formula: numbers, + − * / ^ (or **), brackets, elementary functions, `pi`, the field
/// `phi`, and parameters. Names are read in lower case.
class Formula {
 public:
  /// Throws KeyError under `key`, naming the character at fault.
  Formula(const std::string& key, const std::string& text);

  [[nodiscard]] bool uses_field() const { return uses_field_; }

  /// In order of first appearance.
  [[nodiscard]] const std::vector<std::string>& parameters() const { return parameters_; }

  /// `values` must hold every parameter.
  [[nodiscard]] Expression bind(const std::map<std::string, double>& values) const;

 private:
  Expression steps_;
  /// The steps that push a parameter, and its name.
  std::map<std::size_t, std::string> slots_;
  std::vector<std::string> parameters_;
  bool uses_field_ = false;
};

}  // namespace kinksweep
