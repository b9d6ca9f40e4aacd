#include "measure/energy/peak_density.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "measure/energy/replay.hpp"
#include "support/missing.hpp"

namespace kinksweep {
namespace {

/// What is less dense than this share of the record at a survey is not watched until the next.
constexpr double watched_share = 0.125;

/// In core lengths. No block of any scheme lasts much longer.
constexpr double longest_block = 1.5;

/// Free kinks that hold the record would ask for a replay at every few looks. After this many in a
/// row have found nothing, only a look that beats the record gets one.
constexpr int most_vain_replays = 12;
constexpr double worthwhile_gain = 1e-3;

struct Highest {
  double value = -infinity;
  int site = 0;

  void offer(double candidate, int its_site) {
    if (candidate > value) {
      *this = {candidate, its_site};
    }
  }
};

}  // namespace

void PeakDensity::choose_places() {
  survey_ = tracker_.slice();
  result_ = std::max(result_, std::ranges::max(survey_->profile().energy_density));
  record_ = std::max(record_, result_);
  const double margin = tracker_.longest_interval() + (longest_block + 1) * tracker_.core_length();
  places_.clear();
  for (const Interval& dense :
       dense_stretches(*survey_, survey_->span(), watched_share * record_, 2 * margin)) {
    if (!is_even_ || dense.to >= 0) {
      places_.push_back(dense.widened(margin));
    }
  }
  watches_center_ = reads_center_ && !places_.empty() && places_.front().from <= 0;
}

PeakDensity::Look PeakDensity::look_at(const Field& field) const {
  Look look;
  for (const Interval& place : places_) {
    const auto slice = std::make_shared<const Slice>(field, is_even_, place, tracker_.spacing());
    Highest density;
    Highest rightwards;
    Highest leftwards;
    for (int site = 0; site < slice->size(); ++site) {
      density.offer(slice->profile().energy_density[site], site);
      rightwards.offer(slice->momentum_density(site), site);
      leftwards.offer(-slice->momentum_density(site), site);
    }
    if (density.value > look.peak) {
      look.peak = density.value;
      look.x = slice->x(density.site);
      look.slice = slice;
    }
    const Interval between{slice->x(rightwards.site), slice->x(leftwards.site)};
    const double sum = rightwards.value + leftwards.value;
    if (between.length() > 0 && between.length() < 2 * longest_block * tracker_.core_length() &&
        sum > look.crossing_peak) {
      look.crossing_peak = sum;
      look.crossing_x = between.middle();
      look.crossing_slice = slice;
    }
  }
  return look;
}

// Where V has corners, sharp fronts cross at the centre, in a peak too brief for the looks to
// foresee and too narrow for a replay. But there the density is ½ φ_t² + V, which is known at every
// step.
void PeakDensity::see_center(const CenterValues& center) {
  if (!watches_center_) {
    center_before_last_ = last_center_ = std::nullopt;
    return;
  }
  for (const double field : center.values) {
    if (center_before_last_ && last_center_) {
      const double rate = (field - *center_before_last_) / (2 * center.interval);
      result_ = std::max(result_, rate * rate / 2 + potential_.value(*last_center_));
    }
    center_before_last_ = std::exchange(last_center_, field);
  }
}

void PeakDensity::see_field(const Field& field) {
  if (tracker_.slice() != survey_) {
    choose_places();
  }
  if (tracker_.has_lost_view()) {
    return;
  }
  Look look = look_at(field);
  search_around_last(look.peak, field.time());
  peak_before_last_ = last_.peak;
  last_interval_ = field.time() - last_time_;
  last_time_ = field.time();
  last_ = std::move(look);
}

// A peak between three looks tops the middle one by less than their second difference.
void PeakDensity::search_around_last(double next_peak, double next_time) {
  const double ahead = next_time - last_time_;
  const double bend = 2 * last_.peak - peak_before_last_ - next_peak;
  const double highest_possible = last_.peak + (vain_replays_ < most_vain_replays ? bend : 0);
  const double before = record_;
  if (last_.slice && last_.peak >= std::max(peak_before_last_, next_peak) &&
      (highest_possible > record_ * (1 + worthwhile_gain) || last_.peak >= record_)) {
    replay(*last_.slice, last_.x, -last_interval_);
    replay(*last_.slice, last_.x, ahead);
    vain_replays_ = record_ > before * (1 + worthwhile_gain) ? 0 : vain_replays_ + 1;
  }
  if (last_.crossing_peak > record_ / 2 && last_.crossing_peak > last_.peak) {
    replay(*last_.crossing_slice, last_.crossing_x, ahead);
  }
}

void PeakDensity::replay(const Slice& slice, double x, double duration) {
  const Interval near = Interval{x, x}.widened(std::abs(duration) + tracker_.core_length());
  const Peak peak = replay_peak(potential_, slice, near, duration, tracker_.spacing());
  record_ = std::max(record_, peak.density);
  if (!reads_center_ || std::abs(peak.x) > tracker_.spacing()) {
    result_ = std::max(result_, peak.density);
  }
}

void PeakDensity::see_end(const Field& /*field*/) {
  search_around_last(last_.peak, last_time_);
  // What could not be followed to its end may have met out of sight.
  const bool was_lost = tracker_.has_lost_view() && measured_.final_state == FinalState::undecided;
  if (survey_ && !was_lost) {
    measured_.max_energy_density = std::max(result_, last_.peak);
  }
}

}  // namespace kinksweep
