#include "formula/expression.hpp"

#include <algorithm>
#include <bit>

namespace kinksweep {

int ExpressionBuilder::variable(const std::string& name) {
  Names& names = all_.variables;
  if (std::ranges::count(names, name) == 0) {
    names.push_back(name);
  }
  return add({.operation = Operation::variable,
              .variable = static_cast<int>(std::ranges::find(names, name) - names.begin())});
}

int ExpressionBuilder::call(const Function& function, int argument) {
  return add({Operation::call, {argument}, 0, &function});
}

int ExpressionBuilder::add(Step step) {
  std::array<double, 3> numbers{};
  int known = 0;
  for (int i = 0; i < step.operand_count(); ++i) {
    if (const std::optional<double> operand = constant(step.operands[i])) {
      numbers[i] = *operand;
      ++known;
    }
  }
  if (known > 0 && known == step.operand_count()) {
    step = {Operation::number, {}, result_of(step, numbers[0], numbers[1], numbers[2])};
  } else if (step.operation == Operation::raise && numbers[1] == 1) {
    return step.operands[0];
  } else if (step.operation == Operation::raise && numbers[1] == 2) {
    step = {Operation::multiply, {step.operands[0], step.operands[0]}};
  }
  const auto [entry, is_new] =
      places_.try_emplace({step.operation, step.operands, std::bit_cast<std::uint64_t>(step.number),
                           step.function, step.variable},
                          all_.steps.size());
  if (is_new) {
    all_.steps.push_back(step);
  }
  return entry->second;
}

int ExpressionBuilder::copy(const Expression& expression, Step step,
                            const std::vector<int>& places) {
  if (step.operation == Operation::variable) {
    return variable(expression.variables[step.variable]);
  }
  for (int i = 0; i < step.operand_count(); ++i) {
    step.operands[i] = places[step.operands[i]];
  }
  return add(step);
}

int ExpressionBuilder::insert(const Expression& expression,
                              const std::map<std::string, int>& substitutes) {
  std::vector<int> places;
  for (const Step& step : expression.steps) {
    const auto found = step.operation == Operation::variable
                           ? substitutes.find(expression.variables[step.variable])
                           : substitutes.end();
    places.push_back(found != substitutes.end() ? found->second : copy(expression, step, places));
  }
  return places.back();
}

std::optional<double> ExpressionBuilder::constant(int place) const {
  const Step& step = all_.steps[place];
  return step.operation == Operation::number ? std::optional(step.number) : std::nullopt;
}

Expression ExpressionBuilder::expression(int result) const { return part_of(all_, result); }

Expression part_of(const Expression& expression, int place) {
  std::vector<bool> is_needed(place + 1);
  is_needed[place] = true;
  for (int i = place; i >= 0; --i) {
    const Step& step = expression.steps[i];
    for (int k = 0; is_needed[i] && k < step.operand_count(); ++k) {
      is_needed[step.operands[k]] = true;
    }
  }
  ExpressionBuilder part;
  std::vector<int> places;
  for (int i = 0; i <= place; ++i) {
    places.push_back(is_needed[i] ? part.copy(expression, expression.steps[i], places) : 0);
  }
  return {part.steps(), part.variables()};
}

Expression with_values(const Expression& expression, const NamedValues& values) {
  ExpressionBuilder builder;
  std::map<std::string, int> numbers;
  for (const auto& [name, value] : values) {
    numbers[name] = builder.number(value);
  }
  return builder.expression(builder.insert(expression, numbers));
}

}  // namespace kinksweep
