#include "measure/objects/oscillon_finder.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>
#include <utility>

#include "initial/initial_data.hpp"

namespace kinksweep {
namespace {

/// A strong lump's softening is at least this share of the largest.
constexpr double strong_softening = 0.4;

/// I = ½ (φ_t² − φ_x²) + V is the same in every frame. It is ½ m² A² all over a small wave of
/// amplitude A, at any phase and speed, and 0 all over a kink.
double swing_at(const Profile& profile, int site) {
  return profile.energy_density[site] - profile.gradient[site] * profile.gradient[site];
}

/// The swing on coarser cells, smoothed to take out the beats with passing waves.
struct SmoothSwing {
  SmoothSwing(const Slice& slice, Interval gap, const Basin& basin) {
    const double width = 0.75 * basin.length();
    // One cell is centred on x = 0, so that a mirrored field has the mirrored cells.
    const int stride = 2 * static_cast<int>(width / slice.profile().spacing / 2) + 1;
    const int first = slice.site_at(gap.from);
    const auto from_origin =
        static_cast<int>(std::lround(slice.x(first) / slice.profile().spacing));
    const int start = first + (stride - (from_origin + stride / 2) % stride) % stride;
    const int count = std::max(0, (slice.site_at(gap.to) + 1 - start) / stride);
    first_x = slice.x(start + (stride - 1) / 2.0);
    spacing = stride * slice.profile().spacing;
    std::vector<double> sums(count + 4);
    for (int cell = 0; cell < count; ++cell) {
      double sum = 0;
      for (int site = start + cell * stride; site < start + (cell + 1) * stride; ++site) {
        sum += swing_at(slice.profile(), site);
      }
      sums[cell + 2] = sum / (16 * stride);
    }
    values.resize(count);
    for (int cell = 0; cell < count; ++cell) {
      values[cell] =
          sums[cell] + sums[cell + 4] + 4 * (sums[cell + 1] + sums[cell + 3]) + 6 * sums[cell + 2];
    }
  }

  [[nodiscard]] bool holds(int cell) const { return cell >= 0 && cell < std::ssize(values); }
  [[nodiscard]] double x(double cell) const { return first_x + cell * spacing; }

  /// Where a peak has fallen to half on one side. Nothing if a higher peak comes first, of which
  /// this one is then a part.
  [[nodiscard]] std::optional<double> half_way_down(int top, int way) const {
    const double half = values[top] / 2;
    for (int cell = top + way; holds(cell); cell += way) {
      if (values[cell] < half) {
        return cell - way * (half - values[cell]) / (values[cell - way] - values[cell]);
      }
      if (values[cell] > values[top] || (values[cell] == values[top] && way < 0)) {
        break;
      }
    }
    return std::nullopt;
  }

  /// `to`, or the valley before it if the swing rises above `level` again on the way from `from`.
  [[nodiscard]] double end_of_flank(double from, double to, double level) const {
    const int way = to > from ? 1 : -1;
    int valley = static_cast<int>(way > 0 ? std::ceil(from) : std::floor(from));
    for (int cell = valley; holds(cell) && way * (to - cell) > 0; cell += way) {
      if (values[cell] > level) {
        return valley;
      }
      valley = values[cell] < values[valley] ? cell : valley;
    }
    return to;
  }

  double first_x;
  double spacing;
  std::vector<double> values;
};

/// With the boundary terms ½ u φ_t and −½ u φ_x, for u = φ − vacuum, the momentum and energy in a
/// part of a small wave do not depend on its phase.
Content steady_content(const Slice& slice, Interval part, double vacuum) {
  const Profile& profile = slice.profile();
  const int first = slice.site_at(part.from);
  const int last = slice.site_at(part.to);
  Content content = slice.content({slice.x(first), slice.x(last)});
  for (const auto& [site, sign] : {std::pair{first, -0.5}, {last, 0.5}}) {
    content.momentum += sign * (profile.field[site] - vacuum) * profile.rate[site];
    content.energy -= sign * (profile.field[site] - vacuum) * profile.gradient[site];
  }
  return content;
}

/// What draws a part of the field together, and what spreads it.
struct Balance {
  double softening;
  double gamma;
  /// 2κ², and 3.4 Δk²: how much its width and the motion of its halves spread it.
  double by_width;
  double by_motion;
};

Balance balance_of(const Slice& slice, Interval body, double middle, const Basin& basin) {
  const Content left = steady_content(slice, {body.from, middle}, basin.vacuum().field);
  const Content right = steady_content(slice, {middle, body.to}, basin.vacuum().field);
  const Content both{left.energy + right.energy, left.momentum + right.momentum};
  double sum = 0;
  double squares = 0;
  for (int site = slice.site_at(body.from), last = slice.site_at(body.to); site <= last; ++site) {
    const double swing = std::max(0.0, swing_at(slice.profile(), site));
    sum += swing;
    squares += swing * swing;
  }
  // Out to twice its half width, I = h sech² κx has ∫ I = 1.89 h/κ and ∫ I² = 1.33 h²/κ.
  const double height = 1.42 * squares / sum;
  const double gamma = lorentz_factor(both.velocity());
  const double kappa = 1.89 * height / (sum * slice.profile().spacing * gamma);
  const double chirp =
      (std::atanh(right.velocity()) - std::atanh(left.velocity())) / basin.length();
  return {basin.softening(height), gamma, 2 * kappa * kappa, 3.4 * chirp * chirp};
}

std::optional<Lump> lump_at(const Slice& slice, Interval core, Interval whole, const Basin& basin,
                            double least_energy) {
  const Interval body = core.widened(core.length() / 2).within(whole);
  // The core holds 0.7 of a soliton.
  if (!(slice.content(core).energy > 0.7 * least_energy)) {
    return std::nullopt;
  }
  const auto [softening, gamma, by_width, by_motion] =
      balance_of(slice, body, core.middle(), basin);
  const double binding = softening / (by_width + by_motion);
  // One sighting may be off by a half, and a track takes the mean.
  if (!(binding > binding_of_radiation / 2)) {
    return std::nullopt;
  }
  const double least_radius = least_oscillon_radius(basin);
  return Lump{.core = core,
              .radius_left = std::max(least_radius, gamma * (core.from - whole.from)),
              .radius_right = std::max(least_radius, gamma * (whole.to - core.to)),
              .binding = binding,
              .is_strong = softening * basin.length() * basin.length() > strong_softening};
}

}  // namespace

std::vector<Lump> find_swinging_lumps(const Slice& slice, Interval gap, const Basin* vacuum,
                                      double least_energy) {
  const Basin& basin = *vacuum;
  std::vector<Lump> lumps;
  const SmoothSwing swing(slice, gap, basin);
  for (int top = 1; top + 1 < std::ssize(swing.values); ++top) {
    const bool is_top = swing.values[top] > std::max(0.0, swing.values[top - 1]) &&
                        swing.values[top] >= swing.values[top + 1];
    const auto left = is_top ? swing.half_way_down(top, -1) : std::nullopt;
    const auto right = left ? swing.half_way_down(top, 1) : std::nullopt;
    if (!right) {
      continue;
    }
    // That far out, a soliton leaves 0.1 % of its energy.
    const double tail = 1.7 * (*right - *left);
    const double half = swing.values[top] / 2;
    const Interval whole{swing.x(swing.end_of_flank(*left, *left - tail, half)),
                         swing.x(swing.end_of_flank(*right, *right + tail, half))};
    const Interval core{swing.x(*left), swing.x(*right)};
    if (auto lump = lump_at(slice, core, whole.within(gap), basin, least_energy)) {
      lump->left = lump->right = vacuum;
      lumps.push_back(*lump);
    }
  }
  return lumps;
}

// A soliton has the area ∫ √(s/2) dx = π, and each stretch of that area is weighed as if it were
// one. Waves whose softening would not shift their phase by a radian in the whole run are linear.
double energy_that_may_gather(const Slice& slice, Interval gap, const Basin& basin) {
  const SmoothSwing swing(slice, gap, basin);
  const auto count = std::ssize(swing.values);
  double energy = 0;
  for (const int way : {1, -1}) {
    double area = 0;
    Interval body{infinity, -infinity};
    for (auto cell = way > 0 ? 0 : count - 1; cell >= 0 && cell < count; cell += way) {
      body = body.joined({swing.x(cell - 0.5), swing.x(cell + 0.5)});
      const double value = std::max(swing.values[cell], 0.0);
      area += swing.spacing * std::sqrt(std::max(0.0, basin.softening(value) / 2));
      if (area > std::numbers::pi) {
        const double softening = 2 * std::pow(std::exchange(area, 0) / body.length(), 2);
        const double by_motion = balance_of(slice, body, body.middle(), basin).by_motion;
        if (softening * basin.length() * slice.time() / 2 > 1) {
          energy += soliton_share(softening / (softening + by_motion)) * slice.content(body).energy;
        }
        body = {infinity, -infinity};
      }
    }
  }
  return energy / 2;
}

}  // namespace kinksweep
