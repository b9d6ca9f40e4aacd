#pragma once

#include <string_view>

#include "formula/text/products.hpp"

namespace kinksweep {

/// A number as the grammar finds it. Throws FormulaFault at `position` if it is out of range, or if
/// it has Fortran's exponent d where d is also a known name.
Term number_term(ExpressionBuilder& builder, std::string_view typed, const Names& known,
                 std::size_t position);

/// ½ and its like.
Term small_fraction_term(ExpressionBuilder& builder, std::string_view typed);

}  // namespace kinksweep
