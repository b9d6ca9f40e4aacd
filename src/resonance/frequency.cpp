#include "resonance/frequency.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "support/line_fit.hpp"
#include "support/missing.hpp"

namespace kinksweep {
namespace {

/// Two windows lie on a line whatever their n.
constexpr std::size_t fewest_windows = 3;

/// The spacing in T, near the expected one, of which the gaps are most nearly whole multiples.
/// The expected one is good to several percent, and so counts as three more gaps.
double likeliest_period(std::span<Window* const> by_time, double expected) {
  double best = expected;
  double least_misfit = infinity;
  for (int percent = 70; percent <= 130; ++percent) {
    const double period = expected * percent / 100;
    double misfit = 3 * std::pow(expected / period - 1, 2);
    for (std::size_t i = 1; i < by_time.size(); ++i) {
      const double periods = (by_time[i]->t_between - by_time[i - 1]->t_between) / period;
      const double whole = std::max(1.0, std::round(periods));
      misfit += std::pow(periods - whole, 2) / whole;
    }
    if (misfit < least_misfit) {
      least_misfit = misfit;
      best = period;
    }
  }
  return best;
}

struct PlacedWindow {
  Window* window;
  /// 1 for the first window. An absent window skips its place.
  int place;
};

/// Counts gap by gap, since the spacing drifts with T.
std::vector<PlacedWindow> count_places(std::span<Window* const> by_time, double period) {
  std::vector<PlacedWindow> placed;
  for (Window* window : by_time) {
    int place = 1;
    if (!placed.empty()) {
      const double gap = window->t_between - placed.back().window->t_between;
      place = placed.back().place + std::max(1, static_cast<int>(std::lround(gap / period)));
    }
    placed.push_back({window, place});
  }
  return placed;
}

bool is_chosen(const PlacedWindow& entry, const FitOptions& options) {
  // The centre of a window that the end of the axis cuts is unknown.
  const Window& window = *entry.window;
  const bool usable = window.is_true() ? window.has_both_edges() : !options.true_only;
  return usable && entry.place >= options.first && entry.place <= options.last;
}

/// Without two near neighbours, the count of absent windows rests on theory alone.
bool shows_its_spacing(std::span<const PlacedWindow> placed) {
  return std::ranges::adjacent_find(placed, [](const PlacedWindow& a, const PlacedWindow& b) {
           return b.place - a.place <= 2;
         }) != placed.end();
}

bool is_evenly_spaced(std::span<const PlacedWindow> placed, double period) {
  return std::ranges::adjacent_find(placed, [&](const PlacedWindow& a, const PlacedWindow& b) {
           const double periods = (b.window->t_between - a.window->t_between) / period;
           return std::abs(periods - (b.place - a.place)) > 1.0 / 3;
         }) == placed.end();
}

/// Every piece of a broken window gets the n of the widest.
void number_windows(std::span<Window> windows, std::span<const PlacedWindow> placed,
                    int n_of_place_zero) {
  for (Window& window : windows) {
    if (window.bounces == 2) {
      const auto distance = [&](const PlacedWindow& entry) {
        return std::abs(entry.window->t_between - window.t_between);
      };
      window.n = n_of_place_zero + std::ranges::min_element(placed, {}, distance)->place;
    }
  }
}

}  // namespace

std::string fit_frequency(std::span<Window> windows, double period, const FitOptions& options,
                          Fit& fit) {
  const std::vector<Window*> by_time = resonances(windows, period);
  const double spacing = likeliest_period(by_time, period);
  const std::vector<PlacedWindow> placed = count_places(by_time, spacing);
  std::vector<PlacedWindow> chosen = placed;
  std::erase_if(chosen, [&](const PlacedWindow& entry) { return !is_chosen(entry, options); });
  std::vector<PlacedWindow> pinned = chosen;
  std::erase_if(pinned, [](const PlacedWindow& entry) { return !entry.window->pinned; });
  if (pinned.size() >= fewest_windows) {
    chosen = pinned;
  }
  if (chosen.size() < fewest_windows) {
    return fmt::format("Too few windows for a frequency: {} to fit, {} needed.", chosen.size(),
                       fewest_windows);
  }
  if (!shows_its_spacing(placed)) {
    return "No frequency: the windows found are too far apart in T to be numbered.";
  }
  if (!is_evenly_spaced(chosen, spacing)) {
    return "No frequency: the windows are not evenly spaced in T.";
  }

  LineFit line;
  for (const PlacedWindow& entry : chosen) {
    line.add(entry.place, entry.window->t_between);
  }
  fit.windows = static_cast<int>(chosen.size());
  fit.omega = 2 * M_PI / line.slope();
  fit.omega_error = *fit.omega * line.slope_error() / line.slope();
  const double n_of_place_zero = std::floor(line.at(0) / line.slope());
  fit.delta = *fit.omega * line.at(0) - 2 * M_PI * n_of_place_zero;
  number_windows(windows, placed, static_cast<int>(n_of_place_zero));
  for (const PlacedWindow& entry : chosen) {
    entry.window->in_fit = true;
  }
  return "";
}

}  // namespace kinksweep
