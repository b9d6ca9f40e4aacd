#pragma once

#include <string>
#include <vector>

#include "formula/text/products.hpp"

namespace kinksweep {

/// The function of these arguments. `piecewise` takes a value and its condition for each piece,
/// and last the value for elsewhere. Throws FormulaFault at `position`.
Term call_term(ExpressionBuilder& builder, const Function& function, std::vector<Term> arguments,
               std::size_t position);

/// The names of all functions, for a message.
std::string function_list();

}  // namespace kinksweep
