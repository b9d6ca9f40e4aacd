#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "job/syntax/number.hpp"
#include "job/syntax/setting.hpp"

namespace kinksweep {

/// The values of one swept key. Its size is known before they are computed.
/// A range gives, for each of its values, the double that typing that value would give.
class Axis {
 public:
  explicit Axis(double value);
  /// A number, "A,B,C", "FROM:TO:COUNT", {from, to, count}, {from, to, step}, or a list of these.
  /// Throws InputError.
  Axis(const Setting& setting, std::vector<std::string>& warnings, const Scope& scope = {});

  /// Counts repeated values too.
  [[nodiscard]] double size() const { return size_; }
  /// Distinct, in the order written.
  [[nodiscard]] std::vector<double> values() const;
  [[nodiscard]] double least() const { return least_; }
  [[nodiscard]] double greatest() const { return greatest_; }

  /// `count` values that rise or fall with their index.
  struct Run {
    std::int64_t count;
    std::function<double(std::int64_t)> at;
  };

 private:
  void add(const Setting& setting, std::vector<std::string>& warnings, const Scope& scope);
  void add_text(const Setting& setting, const Scope& scope);
  void add_run(Run run);

  std::vector<Run> runs_;
  double size_ = 0;
  double least_ = 0;
  double greatest_ = 0;
};

/// Each formula among the numbers of an axis, as a setting of its own.
std::vector<Setting> formulas_in(const Setting& axis);

/// Every choice of one value for each name. The last name varies fastest.
std::vector<std::map<std::string, double>> product_of(const std::map<std::string, Axis>& axes);
double product_size(const std::map<std::string, Axis>& axes);

/// The values of a flag such as "--separation", which is `name`. Throws InputError.
std::vector<double> parse_axis(std::string_view text, std::string_view name);

}  // namespace kinksweep
