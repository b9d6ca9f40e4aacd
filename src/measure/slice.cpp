#include "measure/slice.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace kinksweep {
namespace {

constexpr double almost_light_speed = 1 - 1e-9;

void prepend_mirror_image(std::vector<double>& values, double sign) {
  std::vector<double> whole(2 * values.size() - 1);
  std::transform(values.rbegin(), values.rend(), whole.begin(),
                 [sign](double value) { return sign * value; });
  std::ranges::copy_backward(values, whole.end());
  values = std::move(whole);
}

}  // namespace

Interval Interval::within(Interval bounds) const {
  return {std::max(from, bounds.from), std::min(to, bounds.to)};
}

Interval Interval::joined(Interval other) const {
  return {std::min(from, other.from), std::max(to, other.to)};
}

double Content::velocity() const {
  return energy > 0 ? std::clamp(momentum / energy, -almost_light_speed, almost_light_speed) : 0;
}

double Content::rest_energy() const { return energy * std::sqrt(1 - velocity() * velocity()); }

Content& Content::operator+=(const Content& other) {
  energy += other.energy;
  momentum += other.momentum;
  moment += other.moment;
  return *this;
}

Slice::Slice(const Field& field, bool is_even, Interval interval, double spacing) {
  const bool mirrored = is_even && interval.from <= 0;
  profile_ = mirrored ? field.profile(0, std::max(interval.to, -interval.from), spacing)
                      : field.profile(interval.from, interval.to, spacing);
  assert(size() > 0);
  const double lag = std::exchange(profile_.lag, 0);
  time_ = field.time() - lag;
  std::ranges::transform(profile_.field, profile_.rate, profile_.field.begin(),
                         [lag](double value, double rate) { return value - lag * rate; });
  if (mirrored) {
    profile_.first_x = -(size() - 1) * profile_.spacing;
    prepend_mirror_image(profile_.field, 1);
    prepend_mirror_image(profile_.rate, 1);
    prepend_mirror_image(profile_.gradient, -1);
    prepend_mirror_image(profile_.energy_density, 1);
  }
}

int Slice::site_at(double x) const {
  return static_cast<int>(
      std::clamp((x - profile_.first_x) / profile_.spacing + 0.5, 0.0, size() - 1.0));
}

// Each site stands for the cell around it, and the two at the ends for a part of theirs.
Content Slice::content(Interval interval) const {
  const auto [from, to] = interval.within(span());
  Content sum;
  if (!(from < to)) {
    return sum;
  }
  const auto add = [&](int site, double width) {
    const double energy = width * profile_.energy_density[site];
    sum.energy += energy;
    sum.momentum += width * momentum_density(site);
    sum.moment += energy * x(site);
  };
  const int first = site_at(from);
  const int last = site_at(to);
  for (int site = first; site <= last; ++site) {
    add(site, profile_.spacing);
  }
  add(first, x(first - 0.5) - from);
  add(last, to - x(last + 0.5));
  return sum;
}

std::vector<Interval> dense_stretches(const Slice& slice, Interval interval, double threshold,
                                      double gap) {
  std::vector<Interval> stretches;
  if (!(interval.length() > 0)) {
    return stretches;
  }
  const auto is_dense = [threshold](double density) { return density > threshold; };
  const auto start = slice.profile().energy_density.begin();
  const auto end = start + slice.site_at(interval.to) + 1;
  for (auto site = std::find_if(start + slice.site_at(interval.from), end, is_dense); site != end;
       site = std::find_if(site, end, is_dense)) {
    const double from = slice.x(site - start);
    if (stretches.empty() || from - stretches.back().to > gap + 1.5 * slice.profile().spacing) {
      stretches.push_back({from, from});
    }
    site = std::find_if_not(site, end, is_dense);
    stretches.back().to = slice.x(site - start - 1);
  }
  return stretches;
}

}  // namespace kinksweep
