#include "resonance/frequency.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "resonance/line_fit.hpp"

namespace kinksweep {
namespace {

/// Two windows lie on a line whatever their n.
constexpr std::size_t fewest_windows = 3;

std::vector<Window*> chosen_windows(std::span<Window> windows, const FitOptions& options) {
  std::vector<Window*> chosen;
  int place = 0;
  for (Window& window : windows) {
    if (window.bounces != 2) {
      continue;
    }
    ++place;
    // The centre of a window that the end of the axis cuts is unknown.
    const bool whole = !window.is_true || !std::isnan(window.v_low + window.v_high);
    if (place >= options.first && place <= options.last && whole &&
        (window.is_true || !options.true_only)) {
      chosen.push_back(&window);
    }
  }
  return chosen;
}

/// How many periods each gap in T spans, so that an absent window skips its n. The short gaps go
/// first, and sharpen the period for the long ones. Empty if even the shortest is ambiguous.
std::vector<int> periods_between(std::span<Window* const> chosen, double period) {
  const auto gap = [&](std::size_t i) { return chosen[i + 1]->t_between - chosen[i]->t_between; };
  std::vector<std::size_t> order(chosen.size() - 1);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, gap);

  std::vector<int> counts(order.size());
  double time = 0;
  int periods = 0;
  for (const std::size_t i : order) {
    counts[i] = static_cast<int>(std::lround(gap(i) / period));
    if (periods == 0 && counts[i] > 2) {
      return {};
    }
    if (counts[i] > 0) {
      time += gap(i);
      periods += counts[i];
      period = time / periods;
    }
  }
  return periods + 1 < static_cast<int>(fewest_windows) ? std::vector<int>{} : counts;
}

/// Counts outwards from the fitted windows, gap by gap, since the spacing drifts with T.
void number_the_rest(std::span<Window> windows, double period) {
  const auto number = [period](auto first, auto last) {
    const Window* known = nullptr;
    for (; first != last; ++first) {
      if (first->bounces == 2 && first->n < 0 && known != nullptr) {
        const long gap = std::lround((first->t_between - known->t_between) / period);
        first->n = std::max(-1, known->n + static_cast<int>(gap));
      }
      known = first->n >= 0 ? &*first : known;
    }
  };
  number(windows.begin(), windows.end());
  number(windows.rbegin(), windows.rend());
}

}  // namespace

std::string fit_frequency(std::span<Window> windows, double period, const FitOptions& options,
                          Fit& fit) {
  const std::vector<Window*> chosen = chosen_windows(windows, options);
  if (chosen.size() < fewest_windows) {
    return fmt::format("Too few windows for a frequency: {} to fit, {} needed.", chosen.size(),
                       fewest_windows);
  }
  const std::vector<int> counts = periods_between(chosen, period);
  if (counts.empty()) {
    return "No frequency: the windows found are too far apart in T to be numbered.";
  }

  std::vector<int> steps(chosen.size());
  std::partial_sum(counts.begin(), counts.end(), steps.begin() + 1);
  LineFit line;
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    line.add(steps[i], chosen[i]->t_between);
  }
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    if (!(std::abs(chosen[i]->t_between - line.at(steps[i])) < line.slope() / 4)) {
      return "No frequency: the windows are not evenly spaced in T.";
    }
  }

  fit.windows = static_cast<int>(chosen.size());
  fit.omega = 2 * M_PI / line.slope();
  fit.omega_error = fit.omega * line.slope_error() / line.slope();
  const double first_n = std::floor(line.at(0) / line.slope());
  fit.delta = fit.omega * line.at(0) - 2 * M_PI * first_n;
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    chosen[i]->n = static_cast<int>(first_n) + steps[i];
    chosen[i]->in_fit = true;
  }
  number_the_rest(windows, line.slope());
  return "";
}

}  // namespace kinksweep
