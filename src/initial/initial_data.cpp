#include "initial/initial_data.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "formula/evaluator.hpp"
#include "formula/identity.hpp"
#include "model/sector.hpp"

namespace kinksweep {
namespace {

Expression or_number(const std::optional<Expression>& formula, double number) {
  return formula.value_or(Expression{{{Operation::number, {}, number}}, {}});
}

bool vanishes(const Expression& value) { return constant_sum(value, 1, value) == 0.0; }

// A cos(ωτ + δ) is the same for δ + 2π, and for −A with δ + π.
bool wobble_alike(const InitialData& initial, const KinkList::Entry& a, const KinkList::Entry& b) {
  const Expression left = or_number(a.wobble, initial.wobble);
  const Expression right = or_number(b.wobble, initial.wobble);
  const std::optional<double> lag =
      constant_sum(or_number(a.wobble_phase, initial.wobble_phase), -1,
                   or_number(b.wobble_phase, initial.wobble_phase));
  return (vanishes(left) && vanishes(right)) ||
         (lag && std::abs(std::sin(*lag)) <= formula_rounding &&
          constant_sum(left, -std::cos(*lag), right) == 0.0);
}

}  // namespace

std::vector<Placement> InitialData::placements(double value) const {
  const NamedValues point = {{axis(), value}};
  std::vector<Placement> placed;
  for (const KinkList::Entry& kink : kinks.entries()) {
    placed.push_back({evaluate(kink.from, point), evaluate(kink.to, point),
                      evaluate(kink.position, point), evaluate(kink.velocity, point),
                      kink.wobble ? evaluate(*kink.wobble, point) : wobble,
                      kink.wobble_phase ? evaluate(*kink.wobble_phase, point) : wobble_phase});
  }
  return placed;
}

int kink_count(const InitialData& initial) {
  return initial.kinks.empty() ? 2 : static_cast<int>(initial.kinks.entries().size());
}

bool is_mirror_pair(const InitialData& initial) {
  const std::vector<KinkList::Entry>& kinks = initial.kinks.entries();
  if (kinks.size() != 2) {
    return kinks.empty();
  }
  const KinkList::Entry& left = kinks.front();
  const KinkList::Entry& right = kinks.back();
  // Vacua may be rounded.
  const double span = std::abs(constant_sum(left.to, -1, left.from).value_or(NAN));
  const auto are_one_vacuum = [&](const Expression& a, const Expression& b) {
    return std::abs(constant_sum(a, -1, b).value_or(NAN)) <= 2 * vacuum_allowance * span;
  };
  return are_one_vacuum(left.from, right.to) && are_one_vacuum(left.to, right.from) &&
         constant_sum(left.position, 1, right.position) == 0.0 &&
         constant_sum(left.velocity, 1, right.velocity) == 0.0 &&
         wobble_alike(initial, left, right);
}

bool has_wobble(const InitialData& initial) {
  const auto wobbles = [&](const KinkList::Entry& kink) {
    return !vanishes(or_number(kink.wobble, initial.wobble));
  };
  return initial.kinks.empty() ? initial.wobble != 0
                               : std::ranges::any_of(initial.kinks.entries(), wobbles);
}

double lorentz_factor(double velocity) {
  assert(std::abs(velocity) < 1);
  return 1 / std::sqrt(1 - velocity * velocity);
}

}  // namespace kinksweep
