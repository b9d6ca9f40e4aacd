#include "resonance/refinement.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <iterator>
#include <set>

#include "resonance/changes.hpp"
#include "resonance/critical_velocity.hpp"
#include "resonance/return_peaks.hpp"
#include "resonance/unresolved.hpp"
#include "resonance/windows.hpp"
#include "support/missing.hpp"

namespace kinksweep {
namespace {

/// The return time rises for about a quarter of a period around even the narrowest window.
constexpr double samples_per_period = 7;
/// Closer than this, lattice noise in T outweighs its growth along the axis.
constexpr double finest_spacing = 1e-6;
/// T is only roughly predicted, so new points aim at this part of the widest spacing allowed.
constexpr double aiming_margin = 0.8;
/// Further points would rest on a prediction that the first ones will correct.
constexpr int most_points_in_a_gap = 16;
/// The ends of a bracket around undecided points are found to this fraction of it.
constexpr double parts_of_open_bracket = 8;

/// A window is known to be whole once T is sampled to just past half a period beyond it.
constexpr double periods_beyond_a_window = 0.6;
/// Two windows in a row can be absent, so the search looks at least this far ahead.
constexpr int fewest_periods_ahead = 3;

/// Relative distances above v_c: near enough for v_out² to be linear, and far enough to escape.
constexpr std::array distances_above_critical = {0.001, 0.002, 0.004, 0.008};
/// Until v_c is this well known, relatively, points aimed at those distances would miss them.
constexpr double critical_error_to_aim = 0.02;
/// Where pairs near v_c stay undecided, or a jump of V″ blurs it with lattice noise, bisecting
/// further than this, relatively, is futile.
constexpr double narrowest_critical_bracket = 1e-3;

/// A peak of the return time that stands out less than this is a ripple.
constexpr double prominence_worth_a_look = 1.2;
/// A peak whose neighbours reach this part of its height has been sampled at its top.
constexpr double flat_top = 0.9;

/// A stretch of captures that no point has shown is looked for down to this part of the axis.
constexpr double finest_blind_search = 2e-3;

/// Decides one round of a scan. Each step asks only for what the points still lack.
class Round {
 public:
  Round(const ScanSetup& setup, std::span<const ScanPoint> points, const Refinement& settings,
        std::optional<double> longest_time)
      : setup_(setup),
        settings_(settings),
        period_(setup.period),
        points_(measured_points(points)),
        changes_(by_priority(find_changes(setup, points_))) {
    for (const ScanPoint& point : points) {
      taken_.insert(point.axis_value);
    }
    if (!setup.resonates()) {
      return;
    }
    critical_ = critical_velocity(setup, points_);
    std::ranges::copy_if(points_, std::back_inserter(timed_), [&](const ScanPoint& point) {
      return point->bounces >= 2 && point.is_captured() &&
             (!critical_ || point.axis_value <= critical_->captured);
    });
    choose_windows(longest_time);
  }

  RefinementStep decide() {
    const std::size_t failed = taken_.size() - points_.size();
    const int room = std::max(0, settings_.most_points() - static_cast<int>(taken_.size()));
    approach_critical_velocity();
    // Aiming at a T beyond the last captured point needs v_c.
    sample_evenly_in_time(requests_.empty());
    climb_peaks();
    bisect_edges();
    look_between_windows();

    const bool out_of_points = room == 0 && !requests_.empty();
    requests_.resize(std::min<std::size_t>(requests_.size(), room));
    std::ranges::sort(requests_, {}, &Request::axis_value);
    if (!requests_.empty()) {
      return {requests_};
    }
    return {.unresolved = unresolved(setup_, settings_,
                                     {.points = points_,
                                      .failed = failed,
                                      .out_of_points = out_of_points,
                                      .has_critical_velocity = critical_.has_value(),
                                      .windows = windows_,
                                      .changes = changes_})};
  }

 private:
  void request(double axis_value, Purpose purpose) {
    axis_value = typeable(axis_value);
    if (axis_value > *taken_.begin() && axis_value < *taken_.rbegin() &&
        taken_.insert(axis_value).second) {
      requests_.push_back({axis_value, purpose});
    }
  }

  void bisect(double low, double high, double tolerance, Purpose purpose) {
    if (high - low > tolerance) {
      request((low + high) / 2, purpose);
    }
  }

  [[nodiscard]] bool is_dense(const ScanPoint& below, const ScanPoint& above) const {
    return std::abs(above.t_between() - below.t_between()) <= period_ / samples_per_period ||
           above.axis_value - below.axis_value <= finest_spacing;
  }

  /// Windows count only as far as T is densely sampled: beyond, some may be missing.
  void choose_windows(std::optional<double> longest_time) {
    if (timed_.empty()) {
      return;
    }
    std::size_t frontier = 0;
    while (frontier + 1 < timed_.size() && (is_dense(timed_[frontier], timed_[frontier + 1]) ||
                                            is_blocked(timed_[frontier], timed_[frontier + 1]))) {
      ++frontier;
    }
    std::vector<Window> found = find_windows(points_, period_);
    for (const Window* window : resonances(found, period_)) {
      const bool is_wanted = longest_time ? window->t_between <= *longest_time
                                          : std::ssize(windows_) < settings_.windows;
      if (is_wanted && window->v_center <= timed_[frontier].axis_value) {
        windows_.push_back(*window);
      }
    }
    if (longest_time) {
      time_limit_ = *longest_time + period_ * periods_beyond_a_window;
      return;
    }
    const int lacking = settings_.windows - static_cast<int>(windows_.size());
    const double last = windows_.empty() ? timed_.front().t_between() : windows_.back().t_between;
    time_limit_ = last + period_ * ((lacking == 0 ? 0 : std::max(lacking, fewest_periods_ahead)) +
                                    periods_beyond_a_window);
  }

  /// Whether a point between the two has failed or shown no second bounce.
  [[nodiscard]] bool is_blocked(const ScanPoint& below, const ScanPoint& above) const {
    return *taken_.upper_bound(below.axis_value) < above.axis_value;
  }

  /// Puts points at distances from v_c that double, for the extrapolation of v_out.
  void approach_critical_velocity() {
    if (!critical_) {
      return;
    }
    if (!critical_->extrapolated) {
      split_bracket();
    }
    if (!setup_.is_plain_pair() ||
        (!requests_.empty() && critical_->error > critical_error_to_aim * critical_->value)) {
      return;
    }
    for (const double distance : distances_above_critical) {
      const auto next = taken_.lower_bound(critical_->value * (1 + distance * M_SQRT1_2));
      if (next != taken_.end() && *next > critical_->value * (1 + distance * M_SQRT2)) {
        request(critical_->value * (1 + distance), Purpose::whole_run);
      }
    }
  }

  /// The undecided points inside the bracket stay so; only the gaps at its ends can shrink.
  void split_bracket() {
    const bool is_sharp = setup_.kink->potential().is_smooth() &&
                          *taken_.upper_bound(critical_->captured) == critical_->escaped;
    const double tolerance =
        std::max(settings_.tolerance, is_sharp ? 0 : narrowest_critical_bracket * critical_->value);
    bisect(critical_->captured, *taken_.upper_bound(critical_->captured), tolerance,
           Purpose::survey);
    bisect(*std::prev(taken_.find(critical_->escaped)), critical_->escaped, tolerance,
           Purpose::survey);
  }

  void sample_evenly_in_time(bool up_to_critical) {
    for (std::size_t i = 0; i + 1 < timed_.size() && timed_[i].t_between() < time_limit_; ++i) {
      if (!is_dense(timed_[i], timed_[i + 1]) && !is_blocked(timed_[i], timed_[i + 1])) {
        fill(timed_[i], timed_[i + 1].axis_value, timed_[i + 1].t_between(), time_limit_);
      }
    }
    if (timed_.empty() || !up_to_critical || timed_.back().t_between() >= time_limit_) {
      return;
    }
    const ScanPoint& last = timed_.back();
    const auto next =
        std::ranges::upper_bound(points_, last.axis_value, {}, &ScanPoint::axis_value);
    if (next == points_.end() || (*next)->bounces != 1 || is_blocked(last, *next) ||
        next->axis_value - last.axis_value <= finest_spacing) {
      return;
    }
    // A pair that would come back after t_max shows nothing.
    const double longest =
        next->is_open() ? (*next)->t_end.value() - (*next)->t1.value() : infinity;
    if (last.t_between() < longest - period_) {
      fill(last, critical_ ? std::min(critical_->value, next->axis_value) : next->axis_value,
           infinity, std::min(time_limit_, longest - period_));
    }
  }

  /// Aims at evenly spaced T between a point and (v_end, t_end), taking 1/T² as linear in v0².
  void fill(const ScanPoint& start, double v_end, double t_end, double limit) {
    const double t_start = start.t_between();
    const double spacing = aiming_margin * period_ / samples_per_period;
    const double parts = std::max(2.0, std::ceil(std::abs(t_end - t_start) / spacing));
    const double stride = std::isinf(t_end) ? spacing : (t_end - t_start) / parts;
    for (int k = 1; k < parts && k <= most_points_in_a_gap && t_start + (k - 1) * stride < limit;
         ++k) {
      const double part =
          (1 - std::pow(t_start / (t_start + k * stride), 2)) / (1 - std::pow(t_start / t_end, 2));
      request(std::sqrt(std::lerp(start.axis_value * start.axis_value, v_end * v_end, part)),
              Purpose::survey);
    }
  }

  /// A peak of the return time may hide a narrow true window, until it is seen to be flat.
  void climb_peaks() {
    if (timed_.empty()) {
      return;
    }
    for (const ReturnPeak& peak : find_return_peaks(points_, period_)) {
      const double lower = std::min(return_time(peak.left), return_time(peak.right));
      if (peak.prominence >= prominence_worth_a_look && peak.top.t_between() < time_limit_ &&
          lower < flat_top * return_time(peak.top)) {
        bisect(peak.left.axis_value, peak.top.axis_value, settings_.tolerance, Purpose::edge);
        bisect(peak.top.axis_value, peak.right.axis_value, settings_.tolerance, Purpose::edge);
      }
    }
  }

  /// An edge is bracketed by two decided points, with perhaps undecided ones between them.
  void close_in_on(double edge, bool (ScanPoint::*is_undecided)() const, Purpose purpose) {
    const auto undecided = std::mem_fn(is_undecided);
    const auto split = std::ranges::lower_bound(points_, edge, {}, &ScanPoint::axis_value);
    const auto above = std::find_if_not(split, points_.end(), undecided);
    const auto below =
        std::find_if_not(std::make_reverse_iterator(split), points_.rend(), undecided);
    if (above->axis_value - below->axis_value > settings_.tolerance) {
      // Where undecided points fill most of the bracket, little is gained at its ends.
      const double finest =
          above == below.base()
              ? 0
              : std::max(settings_.tolerance / 2,
                         (above->axis_value - below->axis_value) / parts_of_open_bracket);
      bisect(below->axis_value, below.base()->axis_value, finest, purpose);
      bisect(std::prev(above)->axis_value, above->axis_value, finest, purpose);
    }
  }

  void bisect_edges() {
    for (const Window& window : windows_) {
      for (const std::optional<double> edge : {window.v_low, window.v_high}) {
        if (edge) {
          close_in_on(*edge, &ScanPoint::is_open, Purpose::edge);
        }
      }
    }
    // What becomes of a capture shows only in a whole run, so these do not stop early unasked.
    for (const Change& change :
         std::span(changes_).first(std::min(changes_.size(), settings_.changes()))) {
      if (change.is_among_captures()) {
        close_in_on(change.axis_value, &ScanPoint::lacks_lasting_state, Purpose::capture);
      } else {
        close_in_on(change.axis_value, &ScanPoint::lacks_final_state, Purpose::survey);
      }
    }
  }

  /// Captures lie between two pairs that leave by different bounces. Where T cannot guide the
  /// search, that is the only sign of them.
  void look_between_windows() {
    if (!setup_.has_bounces || setup_.resonates()) {
      return;
    }
    const double finest =
        std::max(settings_.tolerance, finest_blind_search * (*taken_.rbegin() - *taken_.begin()));
    for (std::size_t i = 1; i < points_.size(); ++i) {
      const ScanPoint& below = points_[i - 1];
      const ScanPoint& above = points_[i];
      if (below.leaves_as_pair() && above.leaves_as_pair() &&
          (below->bounces != above->bounces ||
           (below->bounces >= 2 &&
            std::abs(below.t_between() - above.t_between()) > period_ / 2))) {
        bisect(below.axis_value, above.axis_value, finest, Purpose::survey);
      }
    }
  }

  const ScanSetup& setup_;
  const Refinement& settings_;
  double period_;
  std::vector<ScanPoint> points_;
  std::vector<Change> changes_;
  std::optional<CriticalVelocity> critical_;
  /// The axis value of every point, failed and newly requested ones too.
  std::set<double> taken_;
  /// The points below v_c that have a T.
  std::vector<ScanPoint> timed_;
  /// The windows to resolve, and the T up to which to look for more.
  std::vector<Window> windows_;
  double time_limit_ = 0;
  std::vector<Request> requests_;
};

}  // namespace

double typeable(double axis_value) {
  constexpr double decimal_scale = 1e12;
  return std::round(axis_value * decimal_scale) / decimal_scale;
}

RefinementStep refine(const ScanSetup& setup, std::span<const ScanPoint> points,
                      const Refinement& settings, std::optional<double> longest_time) {
  if (!settings.enabled || points.empty()) {
    return {};
  }
  return Round(setup, points, settings, longest_time).decide();
}

}  // namespace kinksweep
