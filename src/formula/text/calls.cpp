#include "formula/text/calls.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "formula/text/reader.hpp"

namespace kinksweep {
namespace {

// The definition takes two arguments, and min and max take any further ones in turn.
int place_of_call(ExpressionBuilder& builder, const Function& function,
                  const std::vector<Term>& arguments, std::size_t position) {
  const Expression definition =
      function.at == nullptr ? read_formula_text(function.formula, {}).expression : Expression{};
  const std::size_t count = std::max<std::size_t>(definition.variables.size(), 1);
  const bool takes_more = function.name == "min" || function.name == "max";
  if (takes_more ? arguments.size() < count : arguments.size() != count) {
    throw FormulaFault{
        position, arguments.empty() ? "the function has no argument; give it one"
                  : count == 1
                      ? fmt::format("{} takes one argument, so a comma is not allowed in it; "
                                    "write a decimal with a point",
                                    function.name)
                      : fmt::format("{0} takes two arguments{1}; write {0}(a, b)", function.name,
                                    takes_more ? " or more" : "")};
  }
  int place = arguments[0].place;
  if (count == 1) {
    return function.at != nullptr ? builder.call(function, place)
                                  : builder.insert(definition, {{"u", place}});
  }
  for (std::size_t i = 1; i < arguments.size(); ++i) {
    place = builder.insert(definition, {{"u", place}, {"w", arguments[i].place}});
  }
  return place;
}

int place_of_choice(ExpressionBuilder& builder, const std::vector<Term>& arguments,
                    std::size_t position) {
  if (arguments.size() != 3) {
    throw FormulaFault{position, "if takes three arguments; write if(condition, a, b)"};
  }
  if (!arguments[0].is_condition) {
    throw FormulaFault{position,
                       "a choice must start with a comparison; write it as in if(phi < 0, a, b)"};
  }
  return builder.apply(Operation::choose, arguments[0].place, arguments[1].place,
                       arguments[2].place);
}

}  // namespace

Term call_term(ExpressionBuilder& builder, const Function& function, std::vector<Term> arguments,
               std::size_t position) {
  if (function.name == "piecewise") {
    Term rest = arguments.back();
    for (std::size_t i = arguments.size() - 1; i > 0; i -= 2) {
      rest = call_term(builder, *find_function("if"), {arguments[i - 1], arguments[i - 2], rest},
                       position);
    }
    return arguments.size() == 1 ? Term{rest.place, "(" + rest.text + ")"} : rest;
  }
  std::vector<std::string_view> texts(arguments.size());
  std::ranges::transform(arguments, texts.begin(), &Term::text);
  return {function.name == "if" ? place_of_choice(builder, arguments, position)
                                : place_of_call(builder, function, arguments, position),
          fmt::format("{}({})", function.name, fmt::join(texts, ", "))};
}

std::string function_list() {
  std::vector<std::string_view> names;
  for (const Function& function : all_functions()) {
    names.push_back(function.name);
  }
  return fmt::format("{}", fmt::join(names, ", "));
}

}  // namespace kinksweep
