#pragma once

#include <string>

#include "archive/contents.hpp"

namespace kinksweep {

/// A paragraph that a paper could quote, from what the done points ran with; empty without any.
/// The Python package words it alike, in methods.py, since it may be used without the program.
std::string methods_paragraph(const Contents& contents);

}  // namespace kinksweep
