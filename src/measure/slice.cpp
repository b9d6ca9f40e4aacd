#include "measure/slice.hpp"

#include <algorithm>
#include <cassert>

namespace kinksweep {
namespace {

constexpr double almost_light_speed = 1 - 1e-9;

void prepend_mirror_image(std::vector<double>& values, double sign) {
  const std::size_t count = values.size();
  std::vector<double> whole(2 * count - 1);
  for (std::size_t site = 0; site < count; ++site) {
    whole[count - 1 - site] = sign * values[site];
    whole[count - 1 + site] = values[site];
  }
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
  time_ = field.time() - profile_.lag;
  for (int site = 0; site < size(); ++site) {
    profile_.field[site] -= profile_.lag * profile_.rate[site];
  }
  profile_.lag = 0;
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
  const std::vector<double>& density = slice.profile().energy_density;
  const int last = interval.length() > 0 ? slice.site_at(interval.to) : -1;
  for (int site = slice.site_at(interval.from); site <= last; ++site) {
    if (density[site] > threshold) {
      const double x = slice.x(site);
      if (stretches.empty() || x - stretches.back().to > gap + 1.5 * slice.profile().spacing) {
        stretches.push_back({x, x});
      }
      stretches.back().to = x;
    }
  }
  return stretches;
}

}  // namespace kinksweep
