#pragma once

#include <optional>
#include <vector>

#include "model/force.hpp"
#include "model/memo.hpp"
#include "model/pair.hpp"

namespace kinksweep {

struct Vacuum {
  double field;
  /// Exactly 0 if it is massless: a kink then approaches it as a power of x.
  double mass;
  /// The tops of the barriers that bound its basin; infinite where V only rises.
  double barrier_below;
  double barrier_above;
};

/// Along the kink, V″ = level from x = `from` to `to`, and a vacuum's squared mass on either side.
struct SquareWell {
  double from;
  double to;
  double level;
};

/// A potential and the kink between two of its neighbouring vacua, at which V = 0.
/// A model never changes once built, so threads may share it.
class Model {
 public:
  virtual ~Model() = default;

  [[nodiscard]] virtual double potential(double field) const = 0;
  /// V′
  [[nodiscard]] virtual double slope(double field) const = 0;
  /// V″
  [[nodiscard]] virtual double curvature(double field) const = 0;

  /// V′ in forms that vectorize, cheapest first. Each part of the lattice takes the first whose
  /// range holds its field; a field that none holds fails the collision.
  [[nodiscard]] virtual std::vector<Force> forces() const = 0;

  [[nodiscard]] virtual Vacuum low_vacuum() const = 0;
  [[nodiscard]] virtual Vacuum high_vacuum() const = 0;

  /// The static kink, which rises from the low vacuum to the high one.
  [[nodiscard]] virtual double kink(double x) const = 0;
  [[nodiscard]] virtual double kink_slope(double x) const = 0;
  [[nodiscard]] virtual double kink_mass() const = 0;

  /// The x at which the kink crosses the top of the barrier.
  [[nodiscard]] virtual double kink_center() const { return 0; }

  /// Whether V has all its derivatives, without which a scheme of high order gains nothing.
  [[nodiscard]] virtual bool is_smooth() const { return true; }

  /// The fields between these two at which V′ or V″ may jump, ascending.
  [[nodiscard]] virtual std::vector<double> corners(double /*from*/, double /*to*/) const {
    return {};
  }

  /// Set if the kink's well is square, which gives its modes in closed form.
  [[nodiscard]] virtual std::optional<SquareWell> square_well() const { return std::nullopt; }

  /// How far inside each kink's centre the separation D of a pair is measured from.
  [[nodiscard]] virtual double separation_inset(Pair /*pair*/) const { return 0; }

  [[nodiscard]] Vacuum outer_vacuum(Pair pair) const {
    return pair == Pair::kink_antikink ? low_vacuum() : high_vacuum();
  }
  [[nodiscard]] Vacuum inner_vacuum(Pair pair) const {
    return pair == Pair::kink_antikink ? high_vacuum() : low_vacuum();
  }

  /// What the collisions of this model share, such as its other sectors and its modes.
  [[nodiscard]] const Memo& memo() const { return memo_; }

 private:
  Memo memo_;
};

}  // namespace kinksweep
