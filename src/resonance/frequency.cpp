#include "resonance/frequency.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "resonance/line_fit.hpp"

namespace kinksweep {
namespace {

/// Two windows lie on a line whatever their n.
constexpr std::size_t fewest_windows = 3;

/// The spacing in T, near the expected one, of which the gaps are most nearly whole multiples.
/// The expected one is good to several percent, and so counts as three more gaps.
double likeliest_period(std::span<Window* const> ladder, double expected) {
  double best = expected;
  double least_misfit = infinity;
  for (int percent = 70; percent <= 130; ++percent) {
    const double period = expected * percent / 100;
    double misfit = 3 * std::pow(expected / period - 1, 2);
    for (std::size_t i = 1; i < ladder.size(); ++i) {
      const double periods = (ladder[i]->t_between - ladder[i - 1]->t_between) / period;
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

struct Rung {
  Window* window;
  /// 1 for the first window. An absent window skips its place.
  int place;
};

/// Counts gap by gap, since the spacing drifts with T.
std::vector<Rung> count_places(std::span<Window* const> ladder, double period) {
  std::vector<Rung> rungs;
  for (Window* window : ladder) {
    int place = 1;
    if (!rungs.empty()) {
      const double gap = window->t_between - rungs.back().window->t_between;
      place = rungs.back().place + std::max(1, static_cast<int>(std::lround(gap / period)));
    }
    rungs.push_back({window, place});
  }
  return rungs;
}

bool is_chosen(const Rung& rung, const FitOptions& options) {
  // The centre of a window that the end of the axis cuts is unknown.
  const Window& window = *rung.window;
  const bool usable =
      window.is_true ? !std::isnan(window.v_low + window.v_high) : !options.true_only;
  return usable && rung.place >= options.first && rung.place <= options.last;
}

/// Without two near neighbours, the count of absent windows rests on theory alone.
bool shows_its_spacing(std::span<const Rung> rungs) {
  return std::ranges::adjacent_find(rungs, [](const Rung& a, const Rung& b) {
           return b.place - a.place <= 2;
         }) != rungs.end();
}

bool is_evenly_spaced(std::span<const Rung> rungs, double period) {
  return std::ranges::adjacent_find(rungs, [&](const Rung& a, const Rung& b) {
           const double periods = (b.window->t_between - a.window->t_between) / period;
           return std::abs(periods - (b.place - a.place)) > 1.0 / 3;
         }) == rungs.end();
}

/// Every piece of a broken window gets the n of the widest.
void number_windows(std::span<Window> windows, std::span<const Rung> rungs, int n_of_place_zero) {
  for (Window& window : windows) {
    if (window.bounces == 2) {
      const auto distance = [&](const Rung& rung) {
        return std::abs(rung.window->t_between - window.t_between);
      };
      window.n = n_of_place_zero + std::ranges::min_element(rungs, {}, distance)->place;
    }
  }
}

}  // namespace

std::string fit_frequency(std::span<Window> windows, double period, const FitOptions& options,
                          Fit& fit) {
  const std::vector<Window*> ladder = resonances(windows, period);
  const double spacing = likeliest_period(ladder, period);
  const std::vector<Rung> rungs = count_places(ladder, spacing);
  std::vector<Rung> chosen = rungs;
  std::erase_if(chosen, [&](const Rung& rung) { return !is_chosen(rung, options); });
  std::vector<Rung> pinned = chosen;
  std::erase_if(pinned, [](const Rung& rung) { return !rung.window->pinned; });
  if (pinned.size() >= fewest_windows) {
    chosen = pinned;
  }
  if (chosen.size() < fewest_windows) {
    return fmt::format("Too few windows for a frequency: {} to fit, {} needed.", chosen.size(),
                       fewest_windows);
  }
  if (!shows_its_spacing(rungs)) {
    return "No frequency: the windows found are too far apart in T to be numbered.";
  }
  if (!is_evenly_spaced(chosen, spacing)) {
    return "No frequency: the windows are not evenly spaced in T.";
  }

  LineFit line;
  for (const Rung& rung : chosen) {
    line.add(rung.place, rung.window->t_between);
  }
  fit.windows = static_cast<int>(chosen.size());
  fit.omega = 2 * M_PI / line.slope();
  fit.omega_error = fit.omega * line.slope_error() / line.slope();
  const double n_of_place_zero = std::floor(line.at(0) / line.slope());
  fit.delta = fit.omega * line.at(0) - 2 * M_PI * n_of_place_zero;
  number_windows(windows, rungs, static_cast<int>(n_of_place_zero));
  for (const Rung& rung : chosen) {
    rung.window->in_fit = true;
  }
  return "";
}

}  // namespace kinksweep
