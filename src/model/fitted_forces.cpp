#include "model/fitted_forces.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/force_fitter.hpp"
#include "model/landscape.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

// In units of the distance between the vacua: how far past each the table goes if it can, and how
// far it must. A fast pair overshoots the outer vacuum by about one.
constexpr double table_reach = 3;
constexpr double least_table_reach = 0.01;

double vacuum_span(const Model& model) {
  return model.high_vacuum().field - model.low_vacuum().field;
}

// The two vacua, and those beyond them that a collision can leave behind, ascending.
std::vector<double> resting_places(const Model& model) {
  const auto slope = [&](double field) { return model.slope(field); };
  std::vector<double> places{model.low_vacuum().field, model.high_vacuum().field};
  for (const double top : {model.low_vacuum().barrier_below, model.high_vacuum().barrier_above}) {
    if (std::isfinite(top)) {
      const double reach = std::copysign(2 * vacuum_span(model), top - places[0]);
      // Passes any false vacuum, a few at most.
      std::optional<double> next = top;
      for (int i = 0; i < 5 && next; ++i) {
        next = next_extremum(slope, *next, top + reach);
        if (next && model.potential(*next) < 1e-6 * model.potential(top)) {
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

std::vector<PolynomialForce> polynomial_ladder(const Model& model, const ForceFitter& fitter) {
  const std::vector<double> vacua = resting_places(model);
  std::vector<double> vacua_and_kinks = vacua;
  for (std::size_t i = 1; i < vacua.size(); ++i) {
    vacua_and_kinks.push_back((vacua[i - 1] + vacua[i]) / 2);
  }
  std::vector<PolynomialForce> ladder;
  for (const int degree : {3, 5, 7, 11, 15, 23, PolynomialForce::max_degree}) {
    for (const double center : degree < 15 ? vacua : vacua_and_kinks) {
      const auto force = widest_fit(fitter, center, degree, vacuum_span(model));
      if (force && std::ranges::none_of(ladder, [&](const PolynomialForce& cheaper) {
            return holds_range_of(cheaper, *force);
          })) {
        ladder.push_back(*force);
      }
    }
  }
  return ladder;
}

// Up to `count` pieces from `start` on, as far as they are accurate. A negative width goes down.
std::vector<PolynomialForce> fit_pieces(const ForceFitter& fitter, double start, double width,
                                        long count) {
  std::vector<PolynomialForce> pieces;
  while (std::ssize(pieces) < count) {
    auto piece = fitter.fit(start + (std::ssize(pieces) + 0.5) * width, std::abs(width) / 2,
                            TabulatedForce::terms - 1);
    if (!piece) {
      break;
    }
    pieces.push_back(std::move(*piece));
  }
  return pieces;
}

// Pieces meet at the vacua and halfway between them, where a formula with abs() has its corners.
TabulatedForce table_with(const Model& model, const ForceFitter& fitter, int pieces_a_kink) {
  const double start = model.low_vacuum().field;
  const double width = vacuum_span(model) / pieces_a_kink;
  const long beyond = std::lround(table_reach * pieces_a_kink);
  std::vector<PolynomialForce> pieces = fit_pieces(fitter, start, -width, beyond);
  const double bottom = start - width * std::ssize(pieces);
  std::ranges::reverse(pieces);
  std::ranges::move(fit_pieces(fitter, start, width, pieces_a_kink + beyond),
                    std::back_inserter(pieces));
  const double radius = width * std::ssize(pieces) / 2;
  TabulatedForce table{bottom + radius, radius, {}, {}};
  for (const PolynomialForce& piece : pieces) {
    std::ranges::copy(piece.coefficients, std::back_inserter(table.coefficients));
    table.potentials.push_back(piece.potential_at_center);
  }
  return table;
}

// The end of the table that stops short of the kink or its margin, if one does.
std::optional<double> short_end(const Model& model, const TabulatedForce& table) {
  const double margin = least_table_reach * vacuum_span(model);
  const double bottom = table.center - table.radius;
  const double top = table.center + table.radius;
  if (bottom > model.low_vacuum().field - margin) {
    return bottom;
  }
  return top < model.high_vacuum().field + margin ? std::optional(top) : std::nullopt;
}

// The coarsest table that reaches about as far as any does, since a small one stays in the cache.
TabulatedForce widest_table(const Model& model, const ForceFitter& fitter) {
  const double full_radius = (table_reach + 0.49) * vacuum_span(model);
  TabulatedForce best{model.low_vacuum().field, 0, {}, {}};
  for (int pieces = 32; pieces <= 2048 && best.radius < full_radius; pieces *= 4) {
    TabulatedForce table = table_with(model, fitter, pieces);
    if (short_end(model, best) || (!short_end(model, table) && table.radius > 1.01 * best.radius)) {
      best = std::move(table);
    }
  }
  if (const std::optional<double> end = short_end(model, best)) {
    throw KeyError("potential",
                   fmt::format("V is not smooth enough to tabulate near phi = {:.3g}; it must be "
                               "smooth between the vacua and a little beyond them, and free of "
                               "large terms that cancel",
                               *end));
  }
  return best;
}

}  // namespace

std::vector<Force> fitted_forces(const Model& model) {
  const ForceFitter fitter(model);
  TabulatedForce table = widest_table(model, fitter);
  const std::vector<PolynomialForce> ladder = polynomial_ladder(model, fitter);
  std::vector<Force> forces(ladder.begin(), ladder.end());
  forces.emplace_back(std::move(table));
  return forces;
}

}  // namespace kinksweep
