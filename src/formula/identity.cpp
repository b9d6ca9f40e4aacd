#include "formula/identity.hpp"

#include <algorithm>

namespace kinksweep {
namespace {

// The normal form is a sum of products of powers of atoms. An atom is whatever cannot be
// multiplied out: a variable, a call, a comparison, or a sum below a fraction bar or a root.
using Monomial = std::map<int, double>;
using NormalForm = std::map<Monomial, double>;

NormalForm constant_form(double number) {
  return number == 0 ? NormalForm{} : NormalForm{{{}, number}};
}

std::optional<double> constant_of(const NormalForm& form) {
  if (form.empty()) {
    return 0;
  }
  return form.rbegin()->first.empty() ? std::optional(form.begin()->second) : std::nullopt;
}

NormalForm form_sum(NormalForm a, double factor, const NormalForm& b) {
  for (const auto& [monomial, coefficient] : b) {
    const double term = factor * coefficient;
    const double sum = a[monomial] += term;
    if (std::abs(sum) <= formula_rounding * std::abs(term) && std::isfinite(sum)) {
      a.erase(monomial);
    }
  }
  return a;
}

class Normalizer {
 public:
  NormalForm of(const Expression& expression) {
    std::vector<NormalForm> forms;
    for (const Step& step : expression.steps) {
      forms.push_back(step.operation == Operation::number ? constant_form(step.number)
                      : step.operation == Operation::variable
                          ? atom({step.operation, expression.variables[step.variable]})
                          : of_step(step, forms));
    }
    return forms.back();
  }

 private:
  struct Atom {
    Operation operation;
    std::string name;
    NormalForm first{};
    NormalForm second{};
  };

  NormalForm atom(const Atom& wanted, double exponent = 1) {
    const auto found = std::ranges::find_if(atoms_, [&](const Atom& known) {
      return known.operation == wanted.operation && known.name == wanted.name &&
             form_sum(known.first, -1, wanted.first).empty() &&
             form_sum(known.second, -1, wanted.second).empty();
    });
    const int index = static_cast<int>(found - atoms_.begin());
    if (found == atoms_.end()) {
      atoms_.push_back(wanted);
    }
    return {{{{index, exponent}}, 1}};
  }

  NormalForm product(const NormalForm& a, const NormalForm& b) {
    constexpr std::size_t most_terms = 256;
    if (a.size() * b.size() > most_terms) {
      return atom({Operation::multiply, "", a, b});
    }
    NormalForm all;
    for (const auto& [left, coefficient] : a) {
      for (const auto& [right, other] : b) {
        Monomial both = left;
        for (const auto& [index, exponent] : right) {
          if ((both[index] += exponent) == 0) {
            both.erase(index);
          }
        }
        all = form_sum(std::move(all), coefficient, {{both, other}});
      }
    }
    return all;
  }

  // The leading coefficient is taken out, so that −1 − u and 2 + 2u share an atom.
  NormalForm power(const NormalForm& base, double n) {
    constexpr double most_factors = 8;
    const bool is_whole = n == std::floor(n);
    if (is_whole && n >= 0 && n <= most_factors) {
      return n == 0 ? constant_form(1) : product(base, power(base, n - 1));
    }
    const double leading = base.empty() ? 1 : base.rbegin()->second;
    const double scale = is_whole ? leading : std::abs(leading);
    return form_sum({}, std::pow(scale, n),
                    atom({Operation::add, "", form_sum({}, 1 / scale, base)}, n));
  }

  NormalForm call(const Function& function, const NormalForm& argument) {
    if (function.name == "sqrt") {
      return power(argument, 0.5);
    }
    const bool flips = function.symmetry != Function::Symmetry::none && !argument.empty() &&
                       argument.rbegin()->second < 0;
    return form_sum({}, flips && function.symmetry == Function::Symmetry::odd ? -1 : 1,
                    atom({Operation::call, std::string(function.name),
                          form_sum({}, flips ? -1 : 1, argument)}));
  }

  NormalForm of_step(const Step& step, const std::vector<NormalForm>& forms) {
    const NormalForm& a = forms[step.operands[0]];
    const NormalForm& b = forms[step.operands[1]];
    const NormalForm& c = forms[step.operands[2]];
    switch (step.operation) {
      case Operation::call:
        return call(*step.function, a);
      case Operation::add:
        return form_sum(a, 1, b);
      case Operation::subtract:
        return form_sum(a, -1, b);
      case Operation::multiply:
      case Operation::chain:
        return product(a, b);
      case Operation::divide:
        return constant_of(b) ? form_sum({}, 1 / *constant_of(b), a) : product(a, power(b, -1));
      case Operation::raise:
        return constant_of(b) ? power(a, *constant_of(b)) : atom({step.operation, "", a, b});
      case Operation::choose:
        return form_sum(c, 1, product(a, form_sum(b, -1, c)));
      default:
        return atom({step.operation, "", form_sum(a, -1, b)});
    }
  }

  std::vector<Atom> atoms_;
};

}  // namespace

std::optional<double> constant_sum(const Expression& a, double factor, const Expression& b) {
  Normalizer normalizer;
  const NormalForm first = normalizer.of(a);
  return constant_of(form_sum(first, factor, normalizer.of(b)));
}

}  // namespace kinksweep
