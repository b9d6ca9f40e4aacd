#include "resonance/frequency.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "support/line_fit.hpp"

namespace kinksweep {
namespace {

/// The spread of ω is taken over the runs of windows among this many.
constexpr std::size_t windows_in_spread = 10;
/// Windows this many expected periods apart may have had others between them.
constexpr double suspect_spacing = 1.5;

LineFit line_through(std::span<const PlacedWindow> placed) {
  LineFit line;
  for (const PlacedWindow& entry : placed) {
    line.add(entry.place, entry.window->t_between);
  }
  return line;
}

bool is_rough(const PlacedWindow& entry) { return !entry.window->pinned; }

/// Without the rough ones, if enough are left.
std::vector<PlacedWindow> best_known(std::vector<PlacedWindow> placed) {
  if (placed.size() - std::ranges::count_if(placed, is_rough) >= fewest_windows) {
    std::erase_if(placed, is_rough);
  }
  return placed;
}

// The centre of a window that the end of the axis cuts is unknown.
bool is_cut(const PlacedWindow& entry) {
  return entry.window->is_true() && !entry.window->has_both_edges();
}

std::vector<PlacedWindow> chosen_windows(std::vector<PlacedWindow> placed,
                                         const FitOptions& options) {
  std::erase_if(placed, [&](const PlacedWindow& entry) {
    return is_cut(entry) || (options.true_only && !entry.window->is_true()) ||
           entry.place < options.first || entry.place > options.last;
  });
  return best_known(std::move(placed));
}

bool is_evenly_spaced(std::span<const PlacedWindow> placed, double spacing) {
  return std::ranges::adjacent_find(placed, [&](const PlacedWindow& a, const PlacedWindow& b) {
           const double spacings = (b.window->t_between - a.window->t_between) / spacing;
           return std::abs(spacings - (b.place - a.place)) > 1.0 / 3;
         }) == placed.end();
}

/// With each stray that lies where a window is absent: it may be that window, out of place.
std::vector<PlacedWindow> with_doubtful_strays(const Numbering& numbering) {
  std::vector<PlacedWindow> placed = numbering.placed;
  for (Window* stray : numbering.strays) {
    const auto next = std::ranges::find_if(placed, [&](const PlacedWindow& entry) {
      return entry.window->t_between > stray->t_between;
    });
    if (next != placed.begin() && next != placed.end() && next->place - (next - 1)->place > 1) {
      const PlacedWindow last = *(next - 1);
      const auto steps = static_cast<int>(
          std::lround((stray->t_between - last.window->t_between) / numbering.spacing));
      placed.insert(next, {stray, std::clamp(last.place + steps, last.place + 1, next->place - 1)});
    }
  }
  return placed;
}

/// How far from `omega` any three or more windows in a row lead; two, if there are only three.
double spread_about(double omega, std::vector<PlacedWindow> placed, int last_fitted) {
  std::erase_if(placed, is_cut);
  placed = best_known(std::move(placed));
  while (placed.size() > windows_in_spread && placed.back().place > last_fitted) {
    placed.pop_back();
  }
  const std::size_t shortest = std::min(fewest_windows, placed.size() - 1);
  double spread = 0;
  for (std::size_t first = 0; first < placed.size(); ++first) {
    LineFit line;
    for (const PlacedWindow& entry : std::span(placed).subspan(first)) {
      line.add(entry.place, entry.window->t_between);
      if (line.count() >= static_cast<int>(shortest)) {
        spread = std::max(spread, std::abs(2 * M_PI / line.slope() - omega));
      }
    }
  }
  return spread;
}

/// Every piece of a broken window gets the n of the widest.
void number_windows(std::span<Window> windows, const Numbering& numbering, int n_of_place_zero) {
  for (Window& window : windows) {
    if (window.bounces == 2 && std::ranges::count(numbering.strays, &window) == 0) {
      const auto distance = [&](const PlacedWindow& entry) {
        return std::abs(entry.window->t_between - window.t_between);
      };
      window.n = n_of_place_zero + std::ranges::min_element(numbering.placed, {}, distance)->place;
    }
  }
}

std::string note_on_strays(std::span<Window* const> strays) {
  std::vector<double> times;
  for (const Window* stray : strays) {
    times.push_back(stray->t_between);
  }
  std::ranges::sort(times);
  const int decimals = std::max(1, 1 - static_cast<int>(std::floor(std::log10(times.front()))));
  return fmt::format("Left out as out of step with the others: the false window{} at T = {:.{}f}.",
                     times.size() > 1 ? "s" : "", fmt::join(times, ", "), decimals);
}

std::string too_few(std::size_t count) {
  return fmt::format("Too few windows for a frequency: {} to fit, {} needed.", count,
                     fewest_windows);
}

std::string why_no_frequency(std::span<const PlacedWindow> chosen, double spacing, double period) {
  if (chosen.size() < fewest_windows) {
    return too_few(chosen.size());
  }
  if (spacing > suspect_spacing * period && std::ranges::any_of(chosen, is_rough)) {
    return "No frequency: the points are too sparse in T to tell whether more windows lie between "
           "those found; set refine = true.";
  }
  if (!is_evenly_spaced(chosen, spacing)) {
    return "No frequency: the windows are not evenly spaced in T.";
  }
  return "";
}

}  // namespace

Frequency frequency_of(std::span<const PlacedWindow> placed) {
  double mean_place = 0;
  for (const PlacedWindow& entry : placed) {
    mean_place += entry.place / static_cast<double>(placed.size());
  }
  double lever = 0;
  double variance = 0;
  for (const PlacedWindow& entry : placed) {
    lever += std::pow(entry.place - mean_place, 2);
    variance += std::pow((entry.place - mean_place) * entry.window->t_between_error.value_or(0), 2);
  }
  const double slope = line_through(placed).slope();
  const double omega = 2 * M_PI / slope;
  return {omega, omega * std::sqrt(variance) / lever / slope};
}

std::vector<std::string> fit_frequency(std::span<Window> windows, double period,
                                       const FitOptions& options, Fit& fit) {
  const std::vector<Window*> by_time = resonances(windows, period);
  if (by_time.size() < fewest_windows) {
    return {too_few(by_time.size())};
  }
  const Numbering numbering = number_by_gaps(by_time);
  std::vector<std::string> notes;
  if (!numbering.strays.empty()) {
    notes.push_back(note_on_strays(numbering.strays));
  }
  const std::vector<PlacedWindow> chosen = chosen_windows(numbering.placed, options);
  if (std::string why = why_no_frequency(chosen, numbering.spacing, period); !why.empty()) {
    notes.push_back(std::move(why));
    return notes;
  }

  const LineFit line = line_through(chosen);
  const Frequency frequency = frequency_of(chosen);
  fit.windows = static_cast<int>(chosen.size());
  fit.omega = frequency.omega;
  // A few windows may lie on a line by chance, more closely than their T is known.
  fit.omega_error =
      std::max(frequency.omega * line.slope_error() / line.slope(), frequency.sampling_error);
  fit.omega_spread =
      spread_about(frequency.omega, with_doubtful_strays(numbering), chosen.back().place);
  const double n_of_place_zero = std::floor(line.at(0) / line.slope());
  fit.delta = frequency.omega * line.at(0) - 2 * M_PI * n_of_place_zero;
  // The line turns about the middle of its windows.
  fit.delta_error = *fit.omega_error * line.at((chosen.front().place + chosen.back().place) / 2.0);
  number_windows(windows, numbering, static_cast<int>(n_of_place_zero));
  for (const PlacedWindow& entry : chosen) {
    entry.window->in_fit = true;
  }
  if (std::ranges::any_of(chosen, is_rough)) {
    notes.emplace_back(
        "The points are sparse in T, so the fit is rough and a false window may hide a true one; "
        "set refine = true.");
  }
  if (line.slope() > suspect_spacing * period) {
    notes.push_back(fmt::format(
        "The windows lie {:.1f} times as far apart in T as the kink's spectrum suggests; if those "
        "between are absent, the driving frequency is a multiple of omega.",
        line.slope() / period));
  }
  return notes;
}

}  // namespace kinksweep
