#include "solver/grid.hpp"

namespace kinksweep {
namespace {

// Keeps a bound that lies on a site from missing it by rounding.
constexpr double site_slack = 1e-9;

}  // namespace

Sites Grid::between(double from, double to) const {
  const double first = std::clamp<double>(std::ceil(from / dx - site_slack) + center, 0, last);
  const double final = std::clamp<double>(std::floor(to / dx + site_slack) + center, first, last);
  return {static_cast<int>(first), static_cast<int>(final) + 1};
}

int Grid::stride(double spacing) const {
  return static_cast<int>(std::clamp<double>(spacing / dx + site_slack, 1, last));
}

Sites Grid::disturbed_by(const InitialField& start, double silence) const {
  const auto is_off = [&](int site, const Vacuum& vacuum) {
    return std::abs(start.at(x(site), 0) - vacuum.field) >= silence;
  };
  Sites sites = between(-start.reach, start.reach);
  while (sites.first > 0 && is_off(sites.first - 1, start.left)) {
    --sites.first;
  }
  while (sites.end <= last && is_off(sites.end, start.right)) {
    ++sites.end;
  }
  return sites;
}

// A site on a boundary has half a cell.
double Grid::integral(const double* values, Sites sites, double sum) const {
  const double ends =
      (sites.first == 0 ? values[0] : 0) + (sites.end > last ? values[sites.count() - 1] : 0);
  return (2 * sum - ends) * (is_half() ? dx : dx / 2);
}

double Grid::outermost_outside(const double* values, int end, double low, double high) const {
  for (int site = std::min(end - 1, last); site >= center; --site) {
    if (values[site] <= low || values[site] >= high) {
      const double barrier = values[site] <= low ? low : high;
      const double fraction =
          site == last ? 0 : (values[site] - barrier) / (values[site] - values[site + 1]);
      return (site - center + fraction) * dx;
    }
  }
  return 0;
}

// Working outwards, a margin wider than the box is filled from images already made.
void Grid::extend(double* values, int margin) const {
  for (int distance = 1; distance <= margin; ++distance) {
    values[-distance] = values[distance];
    values[last + distance] = values[last - distance];
  }
}

}  // namespace kinksweep
