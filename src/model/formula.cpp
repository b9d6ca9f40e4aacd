#include "model/formula.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <muParser.h>

#include <algorithm>
#include <cctype>
#include <numbers>

#include "support/error.hpp"

namespace kinksweep {
namespace {

// muparser turns the text into postfix order. Evaluation is ours, since its own gives no
// derivatives and cannot be shared between threads.

constexpr std::size_t max_formula_length = 4000;
constexpr std::string_view name_characters = "abcdefghijklmnopqrstuvwxyz0123456789_";

struct SyntaxError {
  std::size_t position;
  std::string problem;
};

// Keeps every character in its place, so that positions hold for the user's text too.
std::string normalized(std::string text) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    text[i] = std::isspace(byte) != 0 ? ' ' : static_cast<char>(std::tolower(byte));
    if (text.compare(i, 2, "**") == 0) {
      text.replace(i, 2, "^ ");
    }
  }
  if (text.find_first_not_of(' ') == std::string::npos) {
    throw SyntaxError{text.size(), "the formula ends too soon; it is blank"};
  }
  const std::size_t stray = text.find_first_not_of(std::string(name_characters) + " .+-*/^()");
  if (stray != std::string::npos) {
    throw SyntaxError{stray,
                      "this character is not allowed; use numbers, names such as phi and pi, "
                      "+ - * / ^ and round brackets"};
  }
  return text;
}

std::string function_list() {
  std::vector<std::string_view> names;
  for (const ElementaryFunction& function : elementary_functions()) {
    names.push_back(function.name);
  }
  return fmt::format("{}", fmt::join(names, ", "));
}

bool is_function(std::string_view name) {
  return std::ranges::count(elementary_functions(), name, &ElementaryFunction::name) > 0;
}

// muparser reports a misused name as a stray bracket, or takes it for a variable, and it wants no
// space between a function and its bracket.
std::string with_checked_calls(std::string text) {
  for (std::size_t start = text.find_first_of(name_characters); start != std::string::npos;) {
    const std::size_t end = std::min(text.find_first_not_of(name_characters, start), text.size());
    const std::string name = text.substr(start, end - start);
    const std::size_t next = text.find_first_not_of(' ', end);
    const bool called = next != std::string::npos && text[next] == '(';
    if (is_function(name) && !called) {
      throw SyntaxError{start, fmt::format("{0} is a function; write {0}(...)", name)};
    }
    if (called && !is_function(name) && std::isdigit(name[0]) == 0) {
      throw SyntaxError{start, fmt::format("there is no function {}; write * for a product, or "
                                           "use one of {}",
                                           name, function_list())};
    }
    if (called && is_function(name)) {
      std::swap(text[end], text[next]);
    }
    start = text.find_first_of(name_characters, end);
  }
  return text;
}

SyntaxError explain(const mu::ParserError& error, const std::string& text) {
  // muparser's position is sometimes the token's start and sometimes its end.
  const std::size_t reported = std::clamp<long>(error.GetPos(), 0, std::ssize(text));
  const std::size_t token = text.rfind(error.GetToken(), reported);
  const std::size_t position = token == std::string::npos ? reported : token;
  switch (error.GetCode()) {
    case mu::ecMISSING_PARENS:
      return {text.size(), "a bracket is still open; add )"};
    case mu::ecUNEXPECTED_EOF:
      return {text.size(), "the formula ends too soon; add the missing term"};
    case mu::ecUNEXPECTED_VAL:
    case mu::ecUNEXPECTED_VAR:
    case mu::ecUNEXPECTED_FUN:
      return {position, "an operator is missing; write * for a product"};
    case mu::ecUNEXPECTED_PARENS:
      return {position, error.GetToken() == "("
                            ? "an operator is missing; write * for a product"
                            : "this bracket has no partner, or a term is missing before it"};
    case mu::ecTOO_FEW_PARAMS:
      return {position, "the function has no argument; give it one"};
    default:
      return {position, "this cannot be read; a number, a name or ( should stand here"};
  }
}

double never_evaluated(void* /*function*/, double argument) { return argument; }

// Leaves the parser with our names alone, and with the formula's bytecode as it is written.
void compile(mu::Parser& parser, const std::string& text,
             std::map<std::string, double>& variables) {
  parser.ClearFun();
  parser.ClearConst();
  parser.EnableOptimizer(false);
  parser.DefineConst("pi", std::numbers::pi);
  for (const ElementaryFunction& function : elementary_functions()) {
    parser.DefineFunUserData(std::string(function.name), never_evaluated,
                             const_cast<ElementaryFunction*>(&function), false);
  }
  try {
    parser.SetExpr(text);
    const mu::varmap_type used = parser.GetUsedVar();
    for (const auto& [name, unused] : used) {
      if (std::isdigit(name[0]) != 0) {
        throw SyntaxError{text.find(name), "this is neither a number nor a name"};
      }
      parser.DefineVar(name, &variables[name]);
    }
    parser.Eval();
  } catch (const mu::ParserError& error) {
    throw explain(error, text);
  }
}

void append_operation(Expression& steps, const mu::SToken& token) {
  using Kind = ExpressionStep::Kind;
  static const std::map<mu::ECmdCode, Kind> operators{{mu::cmADD, Kind::add},
                                                      {mu::cmSUB, Kind::subtract},
                                                      {mu::cmMUL, Kind::multiply},
                                                      {mu::cmDIV, Kind::divide},
                                                      {mu::cmPOW, Kind::raise}};
  if (token.Cmd == mu::cmVAL) {
    steps.push_back({Kind::number, token.Val.data2});
  } else if (token.Cmd != mu::cmFUNC) {
    steps.push_back({operators.at(token.Cmd)});
  } else if (const void* function = token.Fun.cb._pUserData) {
    steps.push_back({Kind::call, 0, static_cast<const ElementaryFunction*>(function)});
  } else {
    // The only functions that are not ours are the signs.
    steps.push_back({Kind::number, token.Fun.cb.call_fun<1>(1.0)});
    steps.push_back({Kind::multiply});
  }
}

// On one line, however the formula is laid out.
std::string describe(const SyntaxError& error, std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return std::iscntrl(c) != 0; }, ' ');
  if (error.position >= text.size()) {
    return fmt::format("at the end of \"{}\": {}", text, error.problem);
  }
  return fmt::format("at character {} of \"{}\" (from \"{:.12}\"): {}", error.position + 1, text,
                     text.substr(error.position), error.problem);
}

}  // namespace

Formula::Formula(const std::string& key, const std::string& text) {
  if (text.size() > max_formula_length) {
    throw KeyError(
        key, fmt::format("the formula is over {} characters long; shorten it", max_formula_length));
  }
  mu::Parser parser;
  std::map<std::string, double> variables;
  try {
    compile(parser, with_checked_calls(normalized(text)), variables);
  } catch (const SyntaxError& error) {
    throw KeyError(key, describe(error, text));
  }
  for (const mu::SToken* token = parser.GetByteCode().GetBase(); token->Cmd != mu::cmEND; ++token) {
    if (token->Cmd != mu::cmVAR) {
      append_operation(steps_, *token);
      continue;
    }
    const std::string& name = std::ranges::find_if(variables, [&](const auto& variable) {
                                return &variable.second == token->Val.ptr;
                              })->first;
    if (name == "phi") {
      uses_field_ = true;
      steps_.push_back({ExpressionStep::Kind::field});
      continue;
    }
    if (std::ranges::count(parameters_, name) == 0) {
      parameters_.push_back(name);
    }
    slots_[steps_.size()] = name;
    steps_.push_back({ExpressionStep::Kind::number});
  }
}

Expression Formula::bind(const std::map<std::string, double>& values) const {
  Expression bound = steps_;
  for (const auto& [step, name] : slots_) {
    bound[step].number = values.at(name);
  }
  return bound;
}

}  // namespace kinksweep
