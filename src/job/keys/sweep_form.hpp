#pragma once

#include <string>
#include <vector>

#include "initial/kink_list.hpp"
#include "job/syntax/setting.hpp"
#include "model/catalog.hpp"

namespace kinksweep {

/// The formulas of a [[sweep]], and what each of its keys stands for. No value is read yet.
struct SweepForm {
  /// Without the values of its parameters.
  ModelSpec model;
  /// A table of the model's parameters.
  Setting parameters;
  /// A table of all the other keys. So a potential may have a parameter called `wobble`.
  Setting others;
  /// The field and all the keys: the names that its formulas know.
  Names known;
  /// The key along which its scans run.
  std::string axis = speed_axis;
  /// A table for each kink of `kinks`, of single values. Empty for a pair.
  std::vector<Setting> kinks;
  /// The keys among `others` that the formulas of the initial data name.
  std::vector<std::string> named_keys;
};

/// Refuses a name without a value, and a key that nothing uses. Throws InputError.
SweepForm read_form(const Setting& sweep, std::vector<std::string>& warnings);

}  // namespace kinksweep
