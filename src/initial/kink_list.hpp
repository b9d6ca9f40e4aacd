#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "formula/formula.hpp"
#include "initial/initial_data.hpp"

namespace kinksweep {

// A list of kinks is stored as one line of text, such as
//
//     from=0 to=6.283185307179586 x=-20 v=v0; to=0 x=0 v=0 wobble=0.1
//
// Each value is a number or a formula in v0, without spaces.

/// The keys of a kink, in the order of that text.
const std::vector<std::string>& kink_keys();

/// One kink's values, by key.
using KinkValues = std::map<std::string, std::string>;

std::string join_kinks(const std::vector<KinkValues>& kinks);

/// Also reads keys in any case, values with spaces, and commas between them. Throws KeyError.
std::vector<KinkValues> split_kinks(std::string_view text);

/// One kink of a list at one v0, as given: nothing is checked.
struct Placement {
  double from;
  double to;
  double position;
  double velocity;
  double wobble;
  double wobble_phase;
};

/// Whether φ(−x, t) = φ(x, t).
bool is_mirror_symmetric(const std::vector<Placement>& kinks);

/// InitialData::kinks, parsed.
class KinkList {
 public:
  /// Throws KeyError.
  explicit KinkList(const InitialData& initial);

  [[nodiscard]] std::vector<Placement> at(double v0) const;
  [[nodiscard]] bool uses_v0() const;

 private:
  std::vector<std::map<std::string, Formula>> kinks_;
  double wobble_;
  double wobble_phase_;
};

}  // namespace kinksweep
