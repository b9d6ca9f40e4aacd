#include "model/force_fit/fitted_forces.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/force_fit/force_fitter.hpp"
#include "model/landscape.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

// In units of the distance between the vacua: how far past each the table must go, and how near a
// corner a piece may be too rough to fit, as it is beside a logarithm.
constexpr double least_table_reach = 0.01;
constexpr double corner_reach = 1.0 / 32;
// A table may bridge corners of V if it has this many pieces between the vacua. The error in V′ is
// then confined to one piece, and averages to nothing across it.
constexpr int pieces_for_corners = 512;

// The two vacua, and those beyond them that a collision can leave behind, ascending.
std::vector<double> resting_places(const Potential& potential, const Sector& sector) {
  std::vector<double> places{sector.low.field, sector.high.field};
  for (const double top : {sector.low.barrier_below, sector.high.barrier_above}) {
    if (std::isfinite(top)) {
      const double reach = std::copysign(2 * sector.span(), top - places[0]);
      // Passes any false vacuum, a few at most.
      std::optional<double> next = top;
      for (int i = 0; i < 5 && next; ++i) {
        next = next_extremum(potential, *next, top + reach);
        if (next && potential.value(*next) < 1e-6 * potential.value(top)) {
          places.push_back(*next);
          break;
        }
      }
    }
  }
  std::ranges::sort(places);
  return places;
}

// The accurate polynomial of this degree with the largest radius, to within a few per cent.
std::optional<PolynomialForce> widest_fit(const ForceFitter& fitter, double center, int degree,
                                          double span) {
  std::optional<PolynomialForce> best;
  double good = 1e-3 * span;
  double bad = table_reach * span;
  while (bad > 1.05 * good) {
    const double radius = std::sqrt(good * bad);
    auto force = fitter.fit(center, radius, degree);
    (force ? good : bad) = radius;
    if (force) {
      best = std::move(force);
    }
  }
  return best;
}

bool holds_range_of(const PolynomialForce& outer, const PolynomialForce& inner) {
  return std::abs(inner.center - outer.center) + inner.radius <= outer.radius;
}

std::vector<PolynomialForce> fitted_polynomials(const Potential& potential,
                                                const std::vector<Sector>& sectors,
                                                const ForceFitter& fitter) {
  const double span = sectors.front().span();
  std::vector<double> vacua;
  for (const Sector& sector : sectors) {
    std::ranges::copy(resting_places(potential, sector), std::back_inserter(vacua));
  }
  std::ranges::sort(vacua);
  const auto same = [&](double a, double b) { return b - a < vacuum_allowance * span; };
  vacua.erase(std::unique(vacua.begin(), vacua.end(), same), vacua.end());
  std::vector<double> vacua_and_kinks = vacua;
  for (std::size_t i = 1; i < vacua.size(); ++i) {
    vacua_and_kinks.push_back((vacua[i - 1] + vacua[i]) / 2);
  }
  std::vector<PolynomialForce> polynomials;
  for (const int degree : {1, 3, 5, 7, 11, 15, 23, PolynomialForce::max_degree}) {
    // Only a well that is made of pieces can be an exact parabola.
    if (degree == 1 && potential.is_smooth()) {
      continue;
    }
    for (const double center : degree < 15 ? vacua : vacua_and_kinks) {
      const auto force = widest_fit(fitter, center, degree, span);
      if (force && std::ranges::none_of(polynomials, [&](const PolynomialForce& cheaper) {
            return holds_range_of(cheaper, *force);
          })) {
        polynomials.push_back(*force);
      }
    }
  }
  return polynomials;
}

// Tabulates V′ from the lowest vacuum of some sectors to their highest, and beyond.
class TableBuilder {
 public:
  TableBuilder(const Potential& potential, const std::vector<Sector>& sectors,
               const ForceFitter& fitter)
      : fitter_(fitter),
        span_(sectors.front().span()),
        low_(sectors.front().low.field),
        high_(sectors.front().high.field) {
    for (const Sector& sector : sectors) {
      low_ = std::min(low_, sector.low.field);
      high_ = std::max(high_, sector.high.field);
    }
    corners_ = potential.corners(low_ - table_reach * span_, high_ + table_reach * span_);
  }

  // The coarsest table that reaches about as far as any does, since a small one stays in the cache.
  [[nodiscard]] TabulatedForce widest() const {
    const double full_radius = table_reach * span_ + 0.49 * (high_ - low_);
    TabulatedForce best{low_, 0, {}, {}};
    for (int pieces = 32; pieces <= 2048 && best.radius < full_radius; pieces *= 4) {
      TabulatedForce table = table_with(pieces);
      if (short_end(best) || (!short_end(table) && table.radius > 1.01 * best.radius)) {
        best = std::move(table);
      }
    }
    if (const std::optional<double> end = short_end(best)) {
      throw KeyError(
          "potential",
          fmt::format("V is not smooth enough to tabulate near phi = {:.3g}; it must be "
                      "made of smooth pieces between the vacua and a little beyond them, "
                      "and free of large terms that cancel",
                      *end));
    }
    return best;
  }

 private:
  // Up to `count` pieces from the lowest vacuum up (direction +1) or down, as far as they are
  // accurate.
  [[nodiscard]] std::vector<PolynomialForce> fit_pieces(int pieces_a_kink, int direction,
                                                        long count) const {
    const double width = span_ / pieces_a_kink;
    std::vector<PolynomialForce> pieces;
    while (std::ssize(pieces) < count) {
      const double center = low_ + (std::ssize(pieces) + 0.5) * (direction * width);
      const auto is_near = [&](double corner) {
        return std::abs(corner - center) < corner_reach * span_;
      };
      auto piece = fitter_.fit(center, width / 2, TabulatedForce::terms - 1);
      if (!piece && pieces_a_kink >= pieces_for_corners && std::ranges::any_of(corners_, is_near)) {
        piece = fitter_.bridge(center, width / 2, TabulatedForce::terms - 1);
      }
      if (!piece) {
        break;
      }
      pieces.push_back(std::move(*piece));
    }
    return pieces;
  }

  [[nodiscard]] TabulatedForce table_with(int pieces_a_kink) const {
    const double width = span_ / pieces_a_kink;
    const long beyond = std::lround(table_reach * pieces_a_kink);
    std::vector<PolynomialForce> pieces = fit_pieces(pieces_a_kink, -1, beyond);
    const double bottom = low_ - width * std::ssize(pieces);
    std::ranges::reverse(pieces);
    std::ranges::move(fit_pieces(pieces_a_kink, 1, std::lround((high_ - low_) / width) + beyond),
                      std::back_inserter(pieces));
    const double radius = width * std::ssize(pieces) / 2;
    TabulatedForce table{bottom + radius, radius, {}, {}};
    for (const PolynomialForce& piece : pieces) {
      std::ranges::copy(piece.coefficients, std::back_inserter(table.coefficients));
      table.potentials.push_back(piece.potential_at_center);
    }
    return table;
  }

  // The end of the table that stops short of the kinks or their margin, if one does.
  [[nodiscard]] std::optional<double> short_end(const TabulatedForce& table) const {
    const double margin = least_table_reach * span_;
    const double bottom = table.center - table.radius;
    const double top = table.center + table.radius;
    if (bottom > low_ - margin) {
      return bottom;
    }
    return top < high_ + margin ? std::optional(top) : std::nullopt;
  }

  const ForceFitter& fitter_;
  double span_, low_, high_;
  std::vector<double> corners_;
};

}  // namespace

std::vector<Force> fitted_forces(const Potential& potential, const std::vector<Sector>& sectors) {
  const ForceFitter fitter(potential, sectors.front());
  TabulatedForce table = TableBuilder(potential, sectors, fitter).widest();
  const std::vector<PolynomialForce> polynomials = fitted_polynomials(potential, sectors, fitter);
  std::vector<Force> forces(polynomials.begin(), polynomials.end());
  forces.emplace_back(std::move(table));
  return forces;
}

}  // namespace kinksweep
