#pragma once

#include <map>
#include <string>
#include <vector>

#include "initial/initial_data.hpp"
#include "job/keys/axis.hpp"
#include "job/keys/sweep_form.hpp"

namespace kinksweep {

/// A sweep's initial data, whose values may be formulas in the model's parameters.
class InitialGrid {
 public:
  using Values = std::map<std::string, double>;

  /// `parameters` are those of any one model of the sweep. Throws InputError.
  InitialGrid(SweepForm form, const Values& parameters, std::vector<std::string>& warnings);

  /// For each model.
  [[nodiscard]] double size() const;

  /// The product of the pairs, the user's own axes and the initial axes, the last varying fastest.
  /// Throws InputError.
  [[nodiscard]] std::vector<InitialData> initial_data(const Values& parameters) const;

 private:
  [[nodiscard]] Axis axis_at(const InitialAxis& axis, const Values& values,
                             std::vector<std::string>& warnings) const;
  [[nodiscard]] std::vector<InitialData> starts_at(Pair pair, const Values& values) const;
  void set_kinks(InitialData& initial, Values values) const;

  SweepForm form_;
  std::vector<Pair> pairs_;
  /// Names that only the formulas of the initial data have.
  std::map<std::string, Axis> own_axes_;
  /// By the name of an initial axis.
  std::map<std::string, double> sizes_;
};

}  // namespace kinksweep
