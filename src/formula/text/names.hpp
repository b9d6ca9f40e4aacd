#pragma once

#include <string>
#include <string_view>

#include "formula/expression.hpp"

namespace kinksweep {

/// Changes ASCII letters only.
std::string lower_case(std::string_view text);

/// With a hyphen for each minus sign or en dash, as text copied from a paper has them.
std::string plain_minus(std::string_view text);

/// With plain digits and hyphens for raised ones.
std::string lowered(std::string_view raised);

/// Takes a name off the front of `rest`, as typed, printed or written in LaTeX, NumPy or
/// Mathematica, and returns it in ASCII. Returns nothing if none is there.
std::string take_name(std::string_view& rest, const Names& known);

/// In lower case, unless it is known as it stands.
std::string as_read(const std::string& name, const Names& known);

/// With Greek letters and subscripts spelled out: Λ₁ is Lambda1.
std::string spelled_out(std::string_view text);

/// The same, with each name as it is read.
std::string with_plain_names(std::string_view text, const Names& known);

}  // namespace kinksweep
