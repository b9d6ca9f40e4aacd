#include "spectrum/well.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>

#include "support/error.hpp"

namespace kinksweep {
namespace {

// Beyond this fraction of the kink's height, U counts as flat.
constexpr double negligible_tail = 1e-12;
// Along a power-law tail U falls at least as the square of that fraction.
constexpr double negligible_long_tail = 1e-4;
// A slab that holds a corner of V is this many widths of the kink wide, or less.
constexpr double corner_slab = 1e-6;

double inverse_width(const StaticKink& kink) {
  return 2 * kink.mass() / std::pow(kink.sector().span(), 2);
}

HalfWell start_at(const StaticKink& kink, const Vacuum& vacuum) {
  return {vacuum.mass * vacuum.mass, {}, inverse_width(kink)};
}

// +1 if the vacuum lies to the right of the kink, and −1 if to the left.
double side_of(const StaticKink& kink, const Vacuum& vacuum) {
  return vacuum.id == kink.high().id ? 1 : -1;
}

// A slab spans little of a wavelength or a decay length, and little of the kink's height.
double slab_width(const StaticKink& kink, double x) {
  constexpr double resolution = 0.02;
  const double mass = (x < kink.center() ? kink.low() : kink.high()).mass;
  return resolution /
         std::max({mass, std::sqrt(std::abs(kink.potential().curvature(kink.field(x)))),
                   8 * kink.gradient(x) / kink.sector().span()});
}

// Adds slabs for `length` along the kink, from x = `from` in the given direction. Each takes the
// line through U at its two Gauss points, which makes the phase good to fourth order in the width.
void add_slabs(HalfWell& well, const StaticKink& kink, double from, double direction, double length,
               const std::function<double(double)>& field_at) {
  const auto curvature_at = [&](double x) { return kink.potential().curvature(field_at(x)); };
  // One at a vacuum is never reached.
  const double margin = corner_slab * kink.sector().span();
  const std::vector<double> corners =
      kink.potential().corners(kink.low().field + margin, kink.high().field - margin);
  const double end = from + direction * length;
  for (double done = 0; done < length;) {
    const double start = from + direction * done;
    double width = std::min(slab_width(kink, start), length - done);
    const auto is_crossed = [&](double corner) {
      const double slack = negligible_tail * kink.sector().span();
      const double near = field_at(start);
      const double far = field_at(start + direction * width);
      return std::min(near, far) - slack < corner && corner < std::max(near, far) + slack;
    };
    while (std::ranges::any_of(corners, is_crossed) && width * well.scale > corner_slab) {
      width /= 2;
    }
    const double middle = from + direction * (done + width / 2);
    const double offset = width / (2 * std::numbers::sqrt3);
    const double before = curvature_at(middle - direction * offset);
    const double after = curvature_at(middle + direction * offset);
    well.slabs.push_back({width, (before + after) / 2, (after - before) / (2 * offset)});
    if (std::ranges::any_of(corners, is_crossed)) {
      // The mean of V″ includes the delta function of a jump in V′.
      const double near = field_at(start);
      const double far = field_at(width == length - done ? end : start + direction * width);
      well.slabs.back() = {
          width, near == far
                     ? before
                     : (kink.potential().slope(far) - kink.potential().slope(near)) / (far - near)};
    }
    done = width == length - done ? length : done + width;
  }
}

HalfWell kink_half(const StaticKink& kink, const Vacuum& vacuum) {
  HalfWell well = start_at(kink, vacuum);
  const double side = side_of(kink, vacuum);
  if (const auto square = kink.square_well()) {
    const double edge = side > 0 ? square->to : square->from;
    well.slabs = {{std::abs(edge - kink.center()), square->level}};
    return well;
  }
  const double tail =
      tail_length(kink, vacuum, vacuum.mass > 0 ? negligible_tail : negligible_long_tail);
  add_slabs(well, kink, kink.center() + side * tail, -side, tail,
            [&](double x) { return kink.field(x); });
  return well;
}

// Where the point x of a pair lies on the soliton to its right, in the kink's own coordinate.
double along_kink(const StaticKink& kink, Pair pair, double separation, double x) {
  const double position = separation / 2 + kink.separation_inset(pair);
  return kink.center() + side_of(kink, kink.sector().outer(pair)) * (x - position);
}

}  // namespace

KinkWell kink_well(const StaticKink& kink) {
  return {kink_half(kink, kink.low()), kink_half(kink, kink.high())};
}

HalfWell pair_well(const StaticKink& kink, Pair pair, double separation) {
  const Vacuum outer = kink.sector().outer(pair);
  const Vacuum inner = kink.sector().inner(pair);
  if (inner.mass == 0 || outer.mass == 0) {
    throw InputError(
        "the modes of a pair are not computed beside a massless vacuum, where the sum of two kinks "
        "is not the pair's field; ask for the kink's own modes, without a separation");
  }
  const double gap_level = inner.mass * inner.mass;
  HalfWell well = start_at(kink, outer);
  if (const auto square = kink.square_well()) {
    well.slabs = {{square->to - square->from, square->level}, {separation / 2, gap_level}};
    return well;
  }
  const double side = side_of(kink, outer);
  const double outer_tail = tail_length(kink, outer, negligible_tail);
  const double inner_tail = tail_length(kink, inner, negligible_tail);
  // The other soliton's tail reaches across this one, and may outlast its outer tail.
  const double outside = std::max(outer_tail, inner_tail - separation);
  const double inside = std::min(separation / 2, inner_tail);
  add_slabs(well, kink, kink.center() + side * outside, -side, outside + inside, [&](double x) {
    const double place = separation / 2 + side * (x - kink.center());
    return pair_field(kink, pair, separation, place);
  });
  well.slabs.push_back({separation / 2 - inside, gap_level});
  return well;
}

double pair_field(const StaticKink& kink, Pair pair, double separation, double x) {
  return kink.field(along_kink(kink, pair, separation, x)) +
         kink.field(along_kink(kink, pair, separation, -x)) - kink.sector().inner(pair).field;
}

double pair_curvature(const StaticKink& kink, Pair pair, double separation, double x) {
  if (kink.square_well()) {
    return kink.potential().curvature(kink.field(along_kink(kink, pair, separation, std::abs(x))));
  }
  return kink.potential().curvature(pair_field(kink, pair, separation, x));
}

double tail_length(const StaticKink& kink, const Vacuum& vacuum, double fraction) {
  const double side = side_of(kink, vacuum);
  const double near = std::max(fraction * kink.sector().span(), 1e-15 * std::abs(vacuum.field));
  double length = 0;
  while (std::abs(kink.field(kink.center() + side * length) - vacuum.field) > near) {
    length += vacuum.mass > 0 ? 0.5 / vacuum.mass : 0.1 * (length + 1 / inverse_width(kink));
  }
  return length;
}

}  // namespace kinksweep
