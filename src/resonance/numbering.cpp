#include "resonance/numbering.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>
#include <optional>

#include "support/missing.hpp"

namespace kinksweep {
namespace {

/// The spacing is read from this many gaps, since it drifts with T and later windows go missing.
constexpr std::size_t leading_gaps = 7;
/// A gap this part of the spacing away from a whole number of spacings is as wrong as any can be.
constexpr double hopeless_misfit = 0.25;
/// Half the spacing fits every gap too, so an absent window costs this part of a hopeless gap.
constexpr double cost_of_absence = 0.125;
/// Across more spacings than this, the drift hides whether a window is in step.
constexpr int most_telling_steps = 3;
/// A window is out of step by this many times the gaps' median misfit, and at least by this part
/// of the spacing, which the first gap of a regular scan may reach.
constexpr double scatters_out_of_step = 7;
constexpr double least_out_of_step = 0.12;

struct Gap {
  Gap(const Window* from, const Window* to, double spacing) {
    const double spacings = (to->t_between - from->t_between) / spacing;
    steps = std::max(1, static_cast<int>(std::lround(spacings)));
    misfit = std::abs(spacings - steps) / std::sqrt(steps);
  }

  int steps;
  /// In spacings, for one step: the errors of the steps add like a random walk's.
  double misfit;
};

double cost_of(std::span<Window* const> by_time, double spacing) {
  double cost = 0;
  for (std::size_t i = 1; i < by_time.size(); ++i) {
    const Gap gap(by_time[i - 1], by_time[i], spacing);
    cost += std::min(1.0, std::pow(gap.misfit / hopeless_misfit, 2)) +
            cost_of_absence * std::min(gap.steps - 1, most_telling_steps);
  }
  return cost;
}

/// Those that show the spacing: the first few, and of these the pinned ones if there are enough.
std::vector<Window*> leading_windows(std::vector<Window*> by_time) {
  by_time.resize(std::min(by_time.size(), leading_gaps + 1));
  if (std::ranges::count_if(by_time, &Window::pinned) >= static_cast<long>(fewest_windows)) {
    std::erase_if(by_time, [](const Window* window) { return !window->pinned; });
  }
  return by_time;
}

/// The spacing of which the gaps are most nearly whole multiples, with the fewest windows absent.
/// It lies near one of the gaps, so some two windows show it.
double likeliest_spacing(const std::vector<Window*>& by_time) {
  constexpr double trial_step = 0.002;
  constexpr int trials_each_way = 50;
  const std::vector<Window*> leading = leading_windows(by_time);
  double best = 0;
  double least_cost = infinity;
  for (std::size_t i = 1; i < leading.size(); ++i) {
    const double gap = leading[i]->t_between - leading[i - 1]->t_between;
    for (int trial = -trials_each_way; trial <= trials_each_way; ++trial) {
      const double spacing = gap * (1 + trial * trial_step);
      if (const double cost = cost_of(leading, spacing); cost < least_cost) {
        least_cost = cost;
        best = spacing;
      }
    }
  }
  return best;
}

/// A window half way between two others is in step with a spacing that only it shows: all the
/// others then lie a multiple of two or more spacings apart.
bool alone_splits_the_spacing(std::vector<Window*> by_time, std::size_t index, double spacing) {
  by_time.erase(by_time.begin() + static_cast<long>(index));
  by_time = leading_windows(std::move(by_time));
  int common = 0;
  for (std::size_t i = 1; i < by_time.size(); ++i) {
    common = std::gcd(common, Gap(by_time[i - 1], by_time[i], spacing).steps);
  }
  return common > 1 && by_time.size() >= fewest_windows;
}

double misfit_allowed(std::span<Window* const> by_time, double spacing) {
  std::vector<double> misfits;
  for (std::size_t i = 1; i < by_time.size(); ++i) {
    misfits.push_back(Gap(by_time[i - 1], by_time[i], spacing).misfit);
  }
  std::ranges::sort(misfits);
  return std::clamp(scatters_out_of_step * misfits[(misfits.size() - 1) / 2], least_out_of_step,
                    hopeless_misfit);
}

/// The false window whose removal mends the most, if the gap that it leaves is in step.
std::optional<std::size_t> worst_stray(const std::vector<Window*>& by_time, double spacing) {
  const double allowed = misfit_allowed(by_time, spacing);
  const auto excess = [&](std::size_t from, std::size_t to) {
    const Gap gap(by_time[from], by_time[to], spacing);
    const bool tells =
        gap.steps <= most_telling_steps && by_time[from]->pinned && by_time[to]->pinned;
    return tells && gap.misfit > allowed ? gap.misfit : 0;
  };
  std::optional<std::size_t> worst;
  double most_mended = 0;
  for (std::size_t i = 0; i < by_time.size(); ++i) {
    if (by_time[i]->is_true()) {
      continue;
    }
    if (i <= leading_gaps && alone_splits_the_spacing(by_time, i, spacing)) {
      return i;
    }
    const bool has_next = i + 1 < by_time.size();
    const double mended = (i > 0 ? excess(i - 1, i) : 0) + (has_next ? excess(i, i + 1) : 0);
    const bool leaves_a_misfit =
        i > 0 && has_next && Gap(by_time[i - 1], by_time[i + 1], spacing).misfit > allowed;
    if (mended > most_mended && !leaves_a_misfit) {
      most_mended = mended;
      worst = i;
    }
  }
  return worst;
}

}  // namespace

Numbering number_by_gaps(std::vector<Window*> by_time) {
  assert(by_time.size() >= 2);
  Numbering numbering{.spacing = likeliest_spacing(by_time)};
  // It takes three windows in step to outvote one.
  const std::size_t most_strays = by_time.size() / 4;
  while (numbering.strays.size() < most_strays) {
    const std::optional<std::size_t> stray = worst_stray(by_time, numbering.spacing);
    if (!stray) {
      break;
    }
    numbering.strays.push_back(by_time[*stray]);
    by_time.erase(by_time.begin() + static_cast<long>(*stray));
    numbering.spacing = likeliest_spacing(by_time);
  }
  // Gap by gap, since the spacing drifts.
  numbering.placed.push_back({by_time.front(), 1});
  for (std::size_t i = 1; i < by_time.size(); ++i) {
    const Gap gap(by_time[i - 1], by_time[i], numbering.spacing);
    numbering.placed.push_back({by_time[i], numbering.placed.back().place + gap.steps});
  }
  return numbering;
}

}  // namespace kinksweep
