#pragma once

#include <compare>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formula/expression.hpp"
#include "support/cache.hpp"

namespace kinksweep {

// A list of kinks is stored as one line of text, such as
//
//     from=0 to=6.283185307179586 x=-20 v=v0; to=0 x=0 v=0 wobble=0.1
//
// Each value is a number or a formula in the scan's axis, without spaces.

/// The axis along which the scan of a pair runs: each kink's speed.
inline constexpr const char* speed_axis = "v0";

/// The keys of a kink, in the order of that text.
const std::vector<std::string>& kink_keys();

/// One kink's values, by key.
using KinkValues = std::map<std::string, std::string>;

std::string join_kinks(const std::vector<KinkValues>& kinks);

/// Also reads keys in any case, values with spaces, and commas between them. Throws KeyError.
std::vector<KinkValues> split_kinks(std::string_view text);

/// One kink of a list at one point of its scan, as given: nothing is checked.
struct Placement {
  double from;
  double to;
  double position;
  double velocity;
  double wobble;
  double wobble_phase;
};

/// Kinks whose values are formulas in the axis along which their scan runs. A list is known by its
/// text. That is parsed once, on first use, and copies share the result.
class KinkList {
 public:
  KinkList() = default;
  explicit KinkList(std::string text, std::string axis = speed_axis)
      : text_(std::move(text)), axis_(std::move(axis)), parsed_(std::make_shared<Parsed>()) {}

  [[nodiscard]] bool empty() const { return text_.empty(); }
  [[nodiscard]] const std::string& text() const { return text_; }
  /// The name of that axis.
  [[nodiscard]] const std::string& axis() const { return axis_; }

  bool operator==(const KinkList& other) const { return text() == other.text(); }
  std::strong_ordering operator<=>(const KinkList& other) const { return text() <=> other.text(); }

  /// One kink. A wobble or a phase that is absent is the sweep's.
  struct Entry {
    Expression from, to, position, velocity;
    std::optional<Expression> wobble, wobble_phase;
  };

  // Each of these throws KeyError if the text is no list of kinks.

  [[nodiscard]] const std::vector<Entry>& entries() const;
  [[nodiscard]] bool uses_axis() const;

 private:
  using Parsed = Cache<std::string, std::vector<Entry>>;

  std::string text_;
  std::string axis_ = speed_axis;
  std::shared_ptr<const Parsed> parsed_;
};

}  // namespace kinksweep
