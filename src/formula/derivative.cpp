#include "formula/derivative.hpp"

#include "formula/formula.hpp"

namespace kinksweep {
namespace {

// The place of a step's derivative. It is absent where that is 0 whatever the variables are.
using Rate = std::optional<int>;

class Differentiator {
 public:
  Differentiator(const Expression& expression, const std::string& variable) {
    // The steps keep their places, since they are the builder's first.
    builder_.insert(expression);
    one_ = builder_.number(1);
    for (const Step& step : expression.steps) {
      const bool is_it =
          step.operation == Operation::variable && expression.variables[step.variable] == variable;
      rates_.push_back(is_it ? one_ : rate_of(step, static_cast<int>(rates_.size())));
    }
  }

  Expression result() { return builder_.expression(or_zero(rates_.back())); }

 private:
  int or_zero(Rate rate) { return rate ? *rate : builder_.number(0); }

  Rate plus(Rate a, Rate b) { return a && b ? builder_.apply(Operation::add, *a, *b) : a ? a : b; }

  Rate minus(Rate a, Rate b) { return b ? builder_.apply(Operation::subtract, or_zero(a), *b) : a; }

  Rate times(Operation product, int factor, Rate rate) {
    return !rate ? rate : *rate == one_ ? factor : builder_.apply(product, factor, *rate);
  }

  Rate rate_of(const Step& step, int place) {
    std::array<Rate, 3> rates;
    for (int i = 0; i < step.operand_count(); ++i) {
      rates[i] = rates_[step.operands[i]];
    }
    const auto [a, b, c] = step.operands;
    const auto [da, db, dc] = rates;
    if (!da && !db && !dc) {
      return {};
    }
    switch (step.operation) {
      case Operation::call:
        return rate_of_call(*step.function, a, *da);
      case Operation::add:
        return plus(da, db);
      case Operation::subtract:
        return minus(da, db);
      case Operation::multiply:
      case Operation::chain:
        return plus(times(step.operation, b, da), times(step.operation, a, db));
      case Operation::divide:
        return builder_.apply(Operation::divide, *minus(da, times(Operation::multiply, place, db)),
                              b);
      case Operation::raise:
        return rate_of_power(place, a, b, da, db);
      case Operation::choose:
        return builder_.apply(Operation::choose, a, or_zero(db), or_zero(dc));
      default:
        return {};
    }
  }

  Rate rate_of_call(const Function& function, int argument, int rate) {
    const Formula slope("", std::string(function.formula));
    const int outer = builder_.insert(slope.expression(), {{"u", argument}});
    return builder_.constant(outer) == 0.0 ? Rate{} : times(Operation::chain, outer, rate);
  }

  // (aᵇ)′ = b aᵇ⁻¹ a′ + aᵇ ln(a) b′
  Rate rate_of_power(int power, int a, int b, Rate da, Rate db) {
    const int lower =
        builder_.apply(Operation::raise, a, builder_.apply(Operation::subtract, b, one_));
    const int along_base = builder_.apply(Operation::chain, b, lower);
    const int along_exponent =
        builder_.apply(Operation::chain, power, builder_.call(*find_function("log"), a));
    return plus(times(Operation::chain, along_base, da),
                times(Operation::chain, along_exponent, db));
  }

  ExpressionBuilder builder_;
  int one_;
  std::vector<Rate> rates_;
};

}  // namespace

Expression derivative(const Expression& expression, const std::string& variable) {
  return Differentiator(expression, variable).result();
}

Expression with_one_sided_signs(const Expression& expression, const std::string& variable) {
  const Function& sign = *find_function("sign");
  ExpressionBuilder builder;
  std::vector<int> places;
  for (const Step& step : expression.steps) {
    int place = builder.copy(expression, step, places);
    if (step.function == &sign) {
      const Expression argument = builder.expression(places[step.operands[0]]);
      const int above = builder.call(sign, builder.insert(derivative(argument, variable)));
      place = builder.apply(Operation::choose, place, place, above);
    }
    places.push_back(place);
  }
  return builder.expression(places.back());
}

}  // namespace kinksweep
