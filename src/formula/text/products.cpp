#include "formula/text/products.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formula/text/reader.hpp"

namespace kinksweep {
namespace {

const Syntax& without_sign(const Syntax& factor) {
  return factor.kind == Syntax::Kind::with_sign ? factor.parts.back() : factor;
}

const Syntax& base_of(const Syntax& factor) {
  const Syntax& rest = without_sign(factor);
  return rest.kind == Syntax::Kind::power ? rest.parts.front() : rest;
}

bool holds(const Syntax& syntax, Syntax::Kind kind) {
  return syntax.kind == kind ||
         std::ranges::any_of(syntax.parts, [&](const Syntax& part) { return holds(part, kind); });
}

// Whether an open end stops before the next factor, as print has it, or might take that in.
bool end_is_clear(const Joint& joint, bool divides) {
  const Syntax& right = base_of(joint.right_syntax);
  const bool has_symbol = joint.symbol != nullptr;
  const bool has_space = (has_symbol ? *joint.symbol : joint.right_syntax).follows_space;
  const bool starts_function =
      right.kind == Syntax::Kind::call && joint.right.text.find("sqrt(") > 1;
  switch (joint.left.end) {
    case Term::End::argument:
      // sin φ cos φ and tanh²r (1 − cos φ) are products, but cos β (φ − 1) need not be.
      return starts_function || (!divides && has_space && right.kind == Syntax::Kind::group &&
                                 holds(right, Syntax::Kind::call));
    case Term::End::radicand:
      return has_symbol ? !divides : has_space;
    case Term::End::exponent:
      return has_symbol || has_space || right.kind != Syntax::Kind::name ||
             right.text.starts_with('\\');
    case Term::End::loose_exponent:
      return has_symbol || starts_function;
    default:
      return true;
  }
}

// A number before a number is a slip, a mixed fraction, an error bar or half of 1e-5.
std::optional<std::string> problem_after_number(const Joint& joint) {
  const Syntax& right = base_of(joint.right_syntax);
  const bool is_fraction =
      right.kind == Syntax::Kind::small_fraction || right.kind == Syntax::Kind::fraction;
  if (is_fraction && !holds(right, Syntax::Kind::name)) {
    return two_readings(joint.left.text + "*" + joint.right.text,
                        fmt::format("{}({} + {})", joint.left.text.starts_with('-') ? "-" : "",
                                    without_sign(joint.left_syntax).text, joint.right.text));
  }
  const bool is_bracketed_number =
      joint.right_syntax.kind == Syntax::Kind::group && right.parts[1].kind == Syntax::Kind::number;
  if (is_bracketed_number || (right.kind == Syntax::Kind::name && joint.right.text == "exp(1)")) {
    return "an operator is missing; write * for a product";
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> problem_of(const Joint& joint) {
  const bool divides = joint.symbol != nullptr && joint.symbol->text == "/";
  const std::string right = (divides ? "/" : "*") + joint.right.text;
  if (joint.symbol == nullptr && base_of(joint.right_syntax).kind == Syntax::Kind::number) {
    return "an operator is missing; write * for a product";
  }
  if (!end_is_clear(joint, divides)) {
    return two_readings(joint.left.text + right, joint.left.open_text + right + ")");
  }
  if (joint.symbol != nullptr) {
    return std::nullopt;
  }
  if (joint.before.ends_with('/')) {
    return two_readings("(" + joint.before + joint.left.text + ")" + right,
                        joint.before + "(" + joint.left.text + right + ")");
  }
  return without_sign(joint.left_syntax).kind == Syntax::Kind::number ? problem_after_number(joint)
                                                                      : std::nullopt;
}

std::string two_readings(const std::string& first, const std::string& second) {
  return without_idle_brackets(
      fmt::format("this has two readings, {} and {}; write the one that you mean", first, second));
}

}  // namespace kinksweep
