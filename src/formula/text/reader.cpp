#include "formula/text/reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>
#include <span>

#include "formula/text/calls.hpp"
#include "formula/text/names.hpp"
#include "formula/text/numbers.hpp"
#include "formula/text/products.hpp"

namespace kinksweep {
namespace {

void add_once(Names& names, const std::string& name) {
  if (std::ranges::count(names, name) == 0) {
    names.push_back(name);
  }
}

// Gives each kind of Syntax its meaning.
class Reader {
 public:
  Reader(std::string_view text, const Names& known) : text_(text), known_(known) {}

  Reading whole() && {
    const Syntax syntax = parse_formula(text_, known_);
    reading_.has_heading = syntax.parts.size() > 1;
    const Term term = read(syntax.parts.back());
    reading_.expression = builder_.expression(term.place);
    reading_.text = term.text;
    reading_.ratio = ratio(syntax.parts.back());
    return std::move(reading_);
  }

 private:
  using Kind = Syntax::Kind;
  using End = Term::End;

  [[nodiscard]] std::size_t position(const Syntax& syntax) const {
    return syntax.text.data() - text_.data();
  }

  void require(bool holds, const Syntax& syntax, const std::string& problem) const {
    if (!holds) {
      throw FormulaFault{position(syntax), problem};
    }
  }

  [[nodiscard]] bool is_known(const std::string& name) const {
    return std::ranges::count(known_, name) > 0;
  }

  [[nodiscard]] std::string spelling(const Syntax& name) const {
    std::string_view rest = text_.substr(position(name));
    return name.text == "√" ? "sqrt" : take_name(rest, known_);
  }

  // np.e and \mathrm{e} are Euler's number even where e has a value.
  [[nodiscard]] bool is_euler(const Syntax& syntax) const {
    return syntax.kind == Kind::name && lower_case(spelling(syntax)) == "e" &&
           (syntax.text.size() > 1 || !is_known(as_read(spelling(syntax), known_)));
  }

  Term read(const Syntax& syntax) {
    const std::vector<Syntax>& parts = syntax.parts;
    switch (syntax.kind) {
      case Kind::number:
        return number_term(builder_, syntax.text, known_, position(syntax));
      case Kind::small_fraction:
        return small_fraction_term(builder_, syntax.text);
      case Kind::name:
        return name(syntax);
      case Kind::group:
        return group(syntax);
      case Kind::bars:
        return call_term(builder_, *find_function("abs"), {read(parts[0])}, position(syntax));
      case Kind::fraction:
        return bracketed(join(read_in_order(parts), "/"));
      case Kind::root: {
        const std::array<Term, 2> both = read_in_order(parts);
        const Term share = bracketed(join({Term{builder_.number(1), "1"}, both[0]}, "/"));
        return bracketed(join({both[1], share}, "^"));
      }
      case Kind::call:
        return call(syntax);
      case Kind::power:
        return power(parts[0], parts[1]);
      case Kind::raised:
        return raised(syntax);
      case Kind::with_sign:
        return with_sign(std::string(plain_symbol(parts[0].text)), read(parts[1]));
      case Kind::product:
        return product(parts);
      default:
        return series(parts);
    }
  }

  std::array<Term, 2> read_in_order(std::span<const Syntax> two) {
    return {read(two[0]), read(two[1])};
  }

  static Term bracketed(const Term& term) {
    return {term.place, "(" + term.text + ")", term.is_condition};
  }

  Term raised(const Syntax& syntax) {
    try {
      const Reading digits = read_formula_text(lowered(syntax.text), {});
      const bool is_short = digits.text.find('-') == std::string::npos;
      return {builder_.insert(digits.expression),
              is_short ? "{" + digits.text + "}" : "(" + digits.text + ")"};
    } catch (const FormulaFault&) {
      throw FormulaFault{position(syntax), "this exponent cannot be read; write it as in ^(-2)"};
    }
  }

  Term name(const Syntax& syntax) {
    if (is_euler(syntax)) {
      reading_.has_lone_e |= syntax.text.size() == 1;
      return {builder_.number(std::numbers::e), "exp(1)"};
    }
    const std::string typed = spelling(syntax);
    const std::string name = as_read(typed, known_);
    if (name == "pi") {
      return {builder_.number(std::numbers::pi), name};
    }
    require(is_known(name) || find_function(name) == nullptr, syntax,
            fmt::format("{0} is a function; write {0}(...) in brackets", name));
    add_once(reading_.names, name);
    add_once(reading_.spellings, typed);
    return {builder_.variable(name), name};
  }

  [[nodiscard]] std::span<const Syntax> inside(const Syntax& group) const {
    const std::string_view opening = plain_symbol(group.parts.front().text);
    const std::string_view partner = opening == "(" ? ")" : opening == "[" ? "]" : "}";
    require(plain_symbol(group.parts.back().text) == partner, group.parts.back(),
            fmt::format("this bracket has no partner; write {}", partner));
    return std::span(group.parts).subspan(1, group.parts.size() - 2);
  }

  Term group(const Syntax& syntax) {
    const std::span<const Syntax> values = inside(syntax);
    require(!values.empty(), syntax, "these brackets are empty; put a term between them");
    require(values.size() == 1, values.back(),
            "a comma is not allowed before this; write a decimal with a point");
    const Term term = read(values[0]);
    return values[0].kind < Kind::power ? Term{term.place, "{" + term.text + "}", term.is_condition}
                                        : bracketed(term);
  }

  Term with_sign(const std::string& sign, const Term& term) {
    const int place =
        builder_.apply(Operation::multiply, term.place, builder_.number(sign == "-" ? -1 : 1));
    return {place, sign + term.text, false, term.end, sign + term.open_text};
  }

  Term join(const std::array<Term, 2>& terms, std::string_view symbol) {
    static const std::map<std::string_view, Operation> operations = {
        {"+", Operation::add},      {"-", Operation::subtract}, {"*", Operation::multiply},
        {"/", Operation::divide},   {"^", Operation::raise},    {"<", Operation::less},
        {"<=", Operation::at_most}, {">", Operation::less},     {">=", Operation::at_most},
        {"||", Operation::add},     {"&&", Operation::multiply}};
    const auto& [a, b] = terms;
    const bool swaps = symbol.starts_with('>');
    int place =
        builder_.apply(operations.at(symbol), swaps ? b.place : a.place, swaps ? a.place : b.place);
    if (symbol == "||") {
      place = builder_.apply(Operation::less, builder_.number(0), place);
    }
    const std::string_view space = symbol.find_first_of("*/^") == 0 ? "" : " ";
    return {place, fmt::format("{0}{1}{2}{1}{3}", a.text, space, symbol, b.text),
            symbol.find_first_of("<>&|") == 0};
  }

  Term series(const std::vector<Syntax>& parts) {
    Term left = read(parts[0]);
    for (std::size_t i = 1; i < parts.size(); i += 2) {
      const std::string_view symbol = plain_symbol(parts[i].text);
      const Term right = read(parts[i + 1]);
      require(symbol.find_first_of("<>") != 0 || !(left.is_condition || right.is_condition),
              parts[i], "comparisons cannot be chained; write a < phi && phi < b");
      require(symbol.find_first_of("&|") != 0 || (left.is_condition && right.is_condition),
              parts[i],
              "&& and || join comparisons; write them as in phi > 0 && phi < 1, or write abs(...)");
      left = join({left, right}, symbol);
    }
    return left;
  }

  Term product(const std::vector<Syntax>& parts) {
    Term all = read(parts[0]);
    Term left = all;
    std::string before;
    for (std::size_t i = 1; i < parts.size(); ++i) {
      const Syntax& left_syntax = parts[i - 1];
      const Syntax* symbol = parts[i].kind == Kind::symbol ? &parts[i++] : nullptr;
      if (symbol == nullptr && left_syntax.kind == Kind::name && !is_known(left.text) &&
          !builder_.constant(left.place) && parts[i].text.find_first_of("([{") == 0) {
        throw FormulaFault{position(left_syntax),
                           fmt::format("there is no function {0}; give {0} a value if it is a "
                                       "factor, or use one of {1}",
                                       left.text, function_list())};
      }
      const Term right = read(parts[i]);
      const auto problem = problem_of({before, left_syntax, left, symbol, parts[i], right});
      require(!problem, symbol == nullptr ? parts[i] : *symbol, problem.value_or(""));
      const std::string_view plain = symbol == nullptr ? "*" : plain_symbol(symbol->text);
      before = all.text + std::string(plain);
      all = join({all, right}, plain);
      left = right;
    }
    return all;
  }

  Term power(const Syntax& base_syntax, const Syntax& exponent_syntax) {
    const bool is_exponential = is_euler(base_syntax);
    const Term base = is_exponential ? Term{} : read(base_syntax);
    const Term exponent = read(exponent_syntax);
    Term term;
    std::string head = base.text + "^";
    if (is_exponential) {
      reading_.has_lone_e |= base_syntax.text.size() == 1 && builder_.constant(exponent.place);
      head = "exp";
      const bool has_brackets = exponent_syntax.kind == Kind::group && exponent.text[0] == '(';
      term = {builder_.call(*find_function("exp"), exponent.place),
              head + (has_brackets ? exponent : bracketed(exponent)).text};
    } else {
      term = join({base, exponent}, "^");
    }
    const bool has_sign = exponent_syntax.kind == Kind::with_sign;
    const Kind last = (has_sign ? exponent_syntax.parts[1] : exponent_syntax).kind;
    if (exponent.end == End::argument || exponent.end == End::radicand) {
      term.end = End::argument;
    } else if (last == Kind::number || last == Kind::name || last == Kind::power) {
      term.end = is_exponential || has_sign ? End::loose_exponent : End::exponent;
    }
    term.open_text = head + "(" + exponent.text;
    return term;
  }

  Term call(const Syntax& syntax) {
    const Function& function = *find_function(lower_case(spelling(syntax.parts[0])));
    const Syntax& argument = syntax.parts.back();
    const bool is_bare = argument.kind != Kind::group;
    std::vector<Term> arguments;
    if (function.name == "piecewise") {
      arguments = pieces(argument);
    } else {
      for (const Syntax& value : is_bare ? std::span(&argument, 1) : inside(argument)) {
        arguments.push_back(read(value));
      }
    }
    Term term = call_term(builder_, function, arguments, position(syntax));
    std::string open_text = term.text.substr(0, term.text.size() - 1);
    if (is_bare && function.name != "ln" && function.name != "log") {
      const Syntax& last = argument.kind == Kind::product ? argument.parts.back() : argument;
      if (const std::size_t caret = open_text.rfind('^');
          last.kind == Kind::power && caret != std::string::npos) {
        require(
            false, last,
            two_readings(term.text, open_text.substr(0, caret) + ")" + open_text.substr(caret)));
      }
    }
    if (syntax.parts.size() == 3) {
      const Term exponent = call_exponent(syntax, is_bare);
      term = bracketed(join({term, exponent}, "^"));
      open_text.insert(function.name.size(), "^" + exponent.text);
    }
    if (is_bare) {
      const bool is_root = function.name == "sqrt" && arguments[0].end == End::closed;
      term.end = is_root ? End::radicand : End::argument;
      term.open_text = open_text;
    }
    return term;
  }

  // The 2 of sin^2(a) or sin²(a).
  Term call_exponent(const Syntax& call, bool is_bare) {
    const Syntax& syntax = call.parts[1];
    Term term = read(syntax);
    if (syntax.kind == Kind::group && term.text.starts_with('{')) {
      term.text = term.text.substr(1, term.text.size() - 2);
    }
    require(term.text != "-1" && term.text != "(-1)", call,
            fmt::format("this has two readings, 1/{0}(...) and the inverse of {0}; write the "
                        "first, or name its inverse",
                        lower_case(spelling(call.parts[0]))));
    require(!is_bare || syntax.kind != Kind::number || syntax.text.size() == 1, syntax,
            "it is not clear where this exponent ends; put the function's argument in brackets");
    return term;
  }

  // SymPy writes ((a, c), (b, True)), and Mathematica [{{a, c}}, b].
  std::vector<Term> pieces(const Syntax& argument) {
    const auto list = [&](const Syntax& syntax, std::size_t least, std::size_t most) {
      const auto items = syntax.kind == Kind::group ? inside(syntax) : std::span<const Syntax>();
      require(items.size() >= least && items.size() <= most, syntax,
              "this is no list of pieces; write Piecewise((a, phi < 0), (b, True))");
      return items;
    };
    const std::size_t any = text_.size();
    const bool is_mathematica = list(argument, 1, any)[0].text.starts_with('{');
    const std::span<const Syntax> items = list(argument, 1, is_mathematica ? 2 : any);
    std::vector<Term> terms;
    for (const Syntax& piece : is_mathematica ? list(items[0], 1, any) : items) {
      require(terms.size() % 2 == 0, piece, "this piece follows the one for True; remove it");
      terms.push_back(read(list(piece, 2, 2)[0]));
      if (const Syntax& condition = list(piece, 2, 2)[1]; lower_case(condition.text) != "true") {
        terms.push_back(read(condition));
      }
    }
    if (terms.size() % 2 == 0) {
      terms.push_back(!is_mathematica     ? Term{builder_.number(NAN), "0/0"}
                      : items.size() == 2 ? read(items[1])
                                          : Term{builder_.number(0), "0"});
    }
    return terms;
  }

  std::optional<std::pair<double, double>> ratio(const Syntax& syntax) {
    const auto value = [&](const Syntax& part) {
      const bool has_sign = part.kind == Kind::with_sign && !part.parts[1].follows_space;
      return (has_sign ? part.parts[1] : part).kind == Kind::number
                 ? builder_.constant(read(part).place)
                 : std::nullopt;
    };
    const bool is_fraction =
        syntax.kind == Kind::product && syntax.parts.size() == 3 && syntax.parts[1].text == "/";
    const std::optional<double> above = value(is_fraction ? syntax.parts[0] : syntax);
    const std::optional<double> below = is_fraction ? value(syntax.parts[2]) : 1.0;
    return above && below ? std::optional(std::pair(*above, *below)) : std::nullopt;
  }

  std::string_view text_;
  const Names& known_;
  ExpressionBuilder builder_;
  Reading reading_;
};

}  // namespace

Reading read_formula_text(std::string_view text, const Names& known) {
  return Reader(text, known).whole();
}

std::string without_idle_brackets(std::string text) {
  std::erase_if(text, [](char c) { return c == '{' || c == '}'; });
  return text;
}

}  // namespace kinksweep
