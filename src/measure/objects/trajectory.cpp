#include "measure/objects/trajectory.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "support/line_fit.hpp"

namespace kinksweep {
namespace {

/// A stretch is a quarter of the flight, within these counts of sightings.
constexpr std::size_t stretches_in_flight = 4;
constexpr std::size_t shortest_stretch = 5;
constexpr std::size_t longest_stretch = 24;
constexpr std::size_t most_sightings = 256;

/// The radiation of two wobbling kinks interferes, and makes their velocity ripple with their
/// distance: by 2 % for φ⁴ at v = 0.01. So a slow kink's stretch is extended, over up to half of
/// its flight, until it is this many core lengths long.
constexpr double ripple_length = 2.5;

/// v_c is extrapolated from slow kinks, so the bound on a steady velocity's change is relative.
constexpr double steady_share = 2e-3;
constexpr double slowest_moving = 1e-3;
constexpr double steady_at_rest = 2e-5;

/// Passing radiation changes P/E by less than this between two sightings, and a bounce by more.
constexpr double jolt = 0.03;

/// Where the drift and P/E differ by more, the extent holds so much radiation that its centre
/// wanders, and P/E is the better of the two.
constexpr double largest_correction = 0.004;

/// What passing radiation may add to the mean P/E, which matters most for a slow kink.
constexpr double passing_momentum = 3e-4;

// Weights that fall off towards both ends suppress the ripple of passing waves best.
double taper(std::size_t index, std::size_t count) { return (index + 0.5) * (count - index - 0.5); }

}  // namespace

void Trajectory::add(double t, const Content& content) {
  if (!path_.empty()) {
    const double expected = path_.back().center + last_velocity_ * (t - path_.back().t);
    if (std::abs(content.velocity() - last_velocity_) > jolt ||
        std::abs(content.center() - expected) > core_length_) {
      path_.clear();
    }
  }
  if (path_.size() == most_sightings) {
    path_.erase(path_.begin());
  }
  path_.push_back({t, content.center(), content.velocity()});
  last_velocity_ = content.velocity();
}

std::span<const Trajectory::Point> Trajectory::stretch(std::size_t stretches_ago) const {
  const std::size_t count = std::min(path_.size() / stretches_in_flight, longest_stretch);
  return count < shortest_stretch ? std::span<const Point>()
                                  : std::span(path_).last((stretches_ago + 1) * count).first(count);
}

double Trajectory::drift(std::span<const Point> stretch) {
  LineFit line;
  for (std::size_t index = 0; index < stretch.size(); ++index) {
    line.add(stretch[index].t, stretch[index].center, taper(index, stretch.size()));
  }
  return line.slope();
}

bool Trajectory::spans_ripple(std::size_t sightings) const {
  return std::abs(path_.back().center - path_[path_.size() - sightings].center) >
         ripple_length * core_length_;
}

double Trajectory::velocity() const {
  if (stretch(0).empty()) {
    return last_velocity_;
  }
  std::size_t count = stretch(0).size();
  while (count < path_.size() / 2 && !spans_ripple(count)) {
    ++count;
  }
  const double latest = drift(std::span(path_).last(count));
  const bool is_clean = std::abs(latest - last_velocity_) < largest_correction;
  return is_clean && std::abs(latest) < 1 ? latest : last_velocity_;
}

double Trajectory::momentum_over_energy() const {
  const std::span<const Point> latest = stretch(0);
  if (latest.empty()) {
    return last_velocity_;
  }
  double sum = 0;
  double weights = 0;
  for (std::size_t index = 0; index < latest.size(); ++index) {
    sum += taper(index, latest.size()) * latest[index].velocity;
    weights += taper(index, latest.size());
  }
  // A mean would lag behind a velocity that keeps changing one way.
  const double best = is_accelerating() ? last_velocity_ : sum / weights;
  return std::clamp(velocity(), best - passing_momentum, best + passing_momentum);
}

bool Trajectory::is_accelerating() const {
  const auto recent = std::span(path_).last(2 * stretch(0).size());
  return std::ranges::is_sorted(recent, std::less(), &Point::velocity) ||
         std::ranges::is_sorted(recent, std::greater(), &Point::velocity);
}

bool Trajectory::is_steady() const {
  const auto last_change = change();
  const double speed = std::abs(velocity());
  return last_change && std::abs(last_change->velocity) < steady_share * speed + steady_at_rest &&
         (speed < slowest_moving || spans_ripple(path_.size() / 2));
}

std::optional<Trajectory::Change> Trajectory::change() const {
  if (stretch(0).empty()) {
    return std::nullopt;
  }
  return Change{drift(stretch(0)) - drift(stretch(1)), stretch(0).back().t - stretch(1).back().t};
}

}  // namespace kinksweep
