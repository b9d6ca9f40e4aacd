#include "model/formula.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <muParser.h>

#include <algorithm>
#include <cctype>
#include <numbers>
#include <utility>

#include "support/error.hpp"

namespace kinksweep {
namespace {

// muparser turns the text into postfix order. Evaluation is ours, since its own gives no
// derivatives and cannot be shared between threads.

constexpr std::size_t max_formula_length = 4000;

// The words as muparser reads them. Its variables are numbered, so that a parameter may have any
// name.
struct ParserText {
  std::string text;
  /// For each byte and for the end, its place in the user's text.
  std::vector<std::size_t> positions;
  std::vector<std::string> names;
};

ParserText parser_text(const std::vector<FormulaWord>& words, std::size_t end) {
  ParserText result;
  for (const FormulaWord& word : words) {
    if (word.kind != FormulaWord::Kind::name) {
      result.text += word.text;
    } else {
      if (std::ranges::count(result.names, word.text) == 0) {
        result.names.push_back(word.text);
      }
      result.text +=
          fmt::format("v{} ", std::ranges::find(result.names, word.text) - result.names.begin());
    }
    result.positions.resize(result.text.size(), word.position);
  }
  result.positions.push_back(end);
  if (result.text.find_first_not_of(' ') == std::string::npos) {
    throw FormulaFault{end, "the formula ends too soon; it is blank"};
  }
  return result;
}

FormulaFault explain(const mu::ParserError& error, const std::string& text) {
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
    case mu::ecTOO_MANY_PARAMS:
      return {position, error.GetToken() == "if"
                            ? "if takes three arguments; write if(condition, a, b)"
                            : "the function has no argument; give it one"};
    default:
      return {position, "this cannot be read; a number, a name or ( should stand here"};
  }
}

double never_evaluated(void* /*function*/, double argument) { return argument; }
double never_compared(void* /*kind*/, const double* /*arguments*/, int /*count*/) { return 0; }
double never_chosen(void* /*kind*/, double /*condition*/, double /*a*/, double /*b*/) { return 0; }

// Leaves the parser with our names alone, and with the formula's bytecode as it is written. Each
// function carries the step that it stands for.
void compile(mu::Parser& parser, const ParserText& source, std::vector<double>& variables) {
  using Kind = ExpressionStep::Kind;
  static const Expression steps = [] {
    Expression all = {{Kind::min}, {Kind::max}, {Kind::choose}};
    for (const ElementaryFunction& function : elementary_functions()) {
      all.push_back({Kind::call, 0, &function});
    }
    return all;
  }();
  parser.ClearFun();
  parser.ClearConst();
  parser.EnableOptimizer(false);
  for (const ExpressionStep& step : steps) {
    void* data = const_cast<ExpressionStep*>(&step);
    if (step.kind == Kind::call) {
      parser.DefineFunUserData(std::string(step.function->name), never_evaluated, data, false);
    } else if (step.kind == Kind::choose) {
      parser.DefineFunUserData("if", never_chosen, data, false);
    } else {
      parser.DefineFunUserData(step.kind == Kind::min ? "min" : "max", never_compared, data, false);
    }
  }
  variables.resize(source.names.size());
  for (std::size_t i = 0; i < variables.size(); ++i) {
    parser.DefineVar(fmt::format("v{}", i), &variables[i]);
  }
  try {
    parser.SetExpr(source.text);
    parser.Eval();
  } catch (const mu::ParserError& error) {
    FormulaFault fault = explain(error, source.text);
    throw FormulaFault{source.positions[fault.position], std::move(fault.problem)};
  }
}

// Builds the steps, and knows which values on the stack are conditions.
class StepWriter {
 public:
  explicit StepWriter(Expression& steps) : steps_(steps) {}

  void push(const ExpressionStep& step, bool gives_condition = false) {
    is_condition_.resize(is_condition_.size() - step.operands());
    is_condition_.push_back(gives_condition);
    steps_.push_back(step);
  }

  void push_operation(const mu::SToken& token) {
    static const std::map<mu::ECmdCode, Kind> operators{
        {mu::cmADD, Kind::add},    {mu::cmSUB, Kind::subtract}, {mu::cmMUL, Kind::multiply},
        {mu::cmDIV, Kind::divide}, {mu::cmPOW, Kind::raise},    {mu::cmLT, Kind::less},
        {mu::cmLE, Kind::at_most}, {mu::cmGT, Kind::greater},   {mu::cmGE, Kind::at_least}};
    if (token.Cmd == mu::cmVAL) {
      push({Kind::number, token.Val.data2});
    } else if (token.Cmd == mu::cmFUNC) {
      push_call(token);
    } else if (token.Cmd == mu::cmLAND || token.Cmd == mu::cmLOR) {
      require(is_condition(1) && is_condition(2),
              "&& and || join comparisons; write them as in phi > 0 && phi < 1");
      push({token.Cmd == mu::cmLAND ? Kind::min : Kind::max}, true);
    } else {
      const Kind kind = operators.at(token.Cmd);
      const bool compares = kind >= Kind::less;
      require(!compares || !(is_condition(1) || is_condition(2)),
              "comparisons cannot be chained; write a < phi && phi < b");
      push({kind}, compares);
    }
  }

 private:
  using Kind = ExpressionStep::Kind;

  [[nodiscard]] bool is_condition(int depth) const { return *(is_condition_.end() - depth); }

  static void require(bool holds, const char* problem) {
    if (!holds) {
      throw FormulaFault{std::string::npos, problem};
    }
  }

  void push_call(const mu::SToken& token) {
    const auto* step = static_cast<const ExpressionStep*>(token.Fun.cb._pUserData);
    if (step == nullptr) {
      // The only functions that are not ours are the signs.
      push({Kind::number, token.Fun.cb.call_fun<1>(1.0)});
      push({Kind::multiply});
    } else if (step->operands() == 2) {
      const int arguments = std::abs(token.Fun.argc);
      require(arguments > 1, "min and max take two arguments or more; write min(a, b)");
      for (int i = 1; i < arguments; ++i) {
        push(*step);
      }
    } else {
      require(step->kind != Kind::choose || is_condition(3),
              "if must start with a comparison; write it as in if(phi < 0, a, b)");
      push(*step);
    }
  }

  Expression& steps_;
  std::vector<bool> is_condition_;
};

// On one line, however the formula is laid out.
std::string describe(const FormulaFault& fault, std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return std::iscntrl(c) != 0; }, ' ');
  if (fault.position >= text.size()) {
    return fmt::format("{} \"{}\": {}", fault.position == text.npos ? "in" : "at the end of", text,
                       fault.problem);
  }
  const auto starts_character = [](unsigned char byte) { return (byte & 0xC0) != 0x80; };
  constexpr std::size_t bytes_shown = 12;
  std::size_t end = std::min(fault.position + bytes_shown, text.size());
  while (end < text.size() && !starts_character(text[end])) {
    ++end;
  }
  return fmt::format("at character {} of \"{}\" (from \"{}\"): {}",
                     std::ranges::count_if(text.substr(0, fault.position), starts_character) + 1,
                     text, text.substr(fault.position, end - fault.position), fault.problem);
}

}  // namespace

Formula::Formula(const std::string& key, const std::string& text,
                 const std::vector<std::string>& cased) {
  if (text.size() > max_formula_length) {
    throw KeyError(
        key, fmt::format("the formula is over {} characters long; shorten it", max_formula_length));
  }
  try {
    words_ = formula_words(text, cased);
    const ParserText source = parser_text(words_, text.size());
    mu::Parser parser;
    std::vector<double> variables;
    compile(parser, source, variables);
    StepWriter writer(steps_);
    for (const auto* token = parser.GetByteCode().GetBase(); token->Cmd != mu::cmEND; ++token) {
      if (token->Cmd != mu::cmVAR) {
        writer.push_operation(*token);
        continue;
      }
      const std::string& name = source.names[token->Val.ptr - variables.data()];
      if (name == "phi") {
        uses_field_ = true;
        writer.push({ExpressionStep::Kind::field});
        continue;
      }
      if (name != "pi") {
        slots_[steps_.size()] = name;
        if (std::ranges::count(parameters_, name) == 0) {
          parameters_.push_back(name);
        }
      }
      writer.push({ExpressionStep::Kind::number, std::numbers::pi});
    }
  } catch (const FormulaFault& fault) {
    throw KeyError(key, describe(fault, text));
  }
}

std::vector<std::string> Formula::spellings() const {
  std::vector<std::string> found;
  for (const FormulaWord& word : words_) {
    if (word.kind == FormulaWord::Kind::name && std::ranges::count(found, word.spelling) == 0) {
      found.push_back(word.spelling);
    }
  }
  return found;
}

Expression Formula::bind(const std::map<std::string, double>& values) const {
  Expression bound = steps_;
  for (const auto& [step, name] : slots_) {
    bound[step].number = values.at(name);
  }
  return bound;
}

double Formula::value(const std::map<std::string, double>& values) const {
  return evaluate_expression(bind(values), 0).value;
}

std::string Formula::plain_text(const std::map<std::string, double>& values) const {
  std::string text;
  for (const FormulaWord& word : words_) {
    if (word.kind == FormulaWord::Kind::name && values.contains(word.text)) {
      const double number = values.at(word.text);
      text += number < 0 ? fmt::format("({})", number) : fmt::format("{}", number);
    } else if (word.kind != FormulaWord::Kind::space) {
      text += word.text;
    }
  }
  return text;
}

std::optional<std::string> unsupported_name(const std::string& name) {
  if (name == "x" || name == "t") {
    return fmt::format(
        "a potential that depends on {} is not supported; call the field phi, and "
        "give each parameter a value",
        name);
  }
  for (const char* field : {"chi", "psi", "phi1", "phi2", "phi_1", "phi_2"}) {
    if (name == field) {
      return fmt::format(
          "a second field such as {0} is not supported; call the one field phi, or "
          "give {0} a value if it is a parameter",
          name);
    }
  }
  return std::nullopt;
}

}  // namespace kinksweep
