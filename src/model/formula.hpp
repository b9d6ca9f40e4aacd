#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "model/expression.hpp"
#include "model/notation.hpp"

namespace kinksweep {

/// A user's formula in the field `phi`, `pi` and parameters, in the notation of docs/models.md.
class Formula {
 public:
  /// Names are read in lower case, but for those among `cased`. Throws KeyError under `key`,
  /// naming the character at fault.
  Formula(const std::string& key, const std::string& text,
          const std::vector<std::string>& cased = {});

  [[nodiscard]] bool uses_field() const { return uses_field_; }

  /// In order of first appearance.
  [[nodiscard]] const std::vector<std::string>& parameters() const { return parameters_; }

  /// Every name that is no function, in the case in which it was typed.
  [[nodiscard]] std::vector<std::string> spellings() const;

  /// `values` must hold every parameter.
  [[nodiscard]] Expression bind(const std::map<std::string, double>& values) const;

  /// The same, for a formula without the field.
  [[nodiscard]] double value(const std::map<std::string, double>& values) const;

  /// In ASCII and without spaces, with the parameters among `values` replaced by their values.
  [[nodiscard]] std::string plain_text(const std::map<std::string, double>& values) const;

 private:
  std::vector<FormulaWord> words_;
  Expression steps_;
  /// The steps that push a parameter, and its name.
  std::map<std::size_t, std::string> slots_;
  std::vector<std::string> parameters_;
  bool uses_field_ = false;
};

/// Why a potential cannot have this name, if it is no parameter but looks like a coordinate or a
/// second field.
std::optional<std::string> unsupported_name(const std::string& name);

}  // namespace kinksweep
