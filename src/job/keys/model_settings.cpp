#include "job/keys/model_settings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "job/keys/formula_values.hpp"
#include "job/limits.hpp"
#include "job/syntax/number.hpp"
#include "job/syntax/text.hpp"
#include "support/error.hpp"
#include "support/suggestion.hpp"

namespace kinksweep {
namespace {

using Names = std::vector<std::string>;

std::string read_formula(const Setting& setting, std::string_view text, const Names& cased) {
  if (text.size() > limits::formula_bytes || text.find('\0') != std::string_view::npos) {
    setting.place.refuse(fmt::format("{} must be a formula of at most {} bytes; shorten it",
                                     setting.key, limits::formula_bytes));
  }
  // Read as typed first, so that a message quotes what the user wrote.
  formula_at(setting, trimmed(text), cased);
  return with_plain_names(plain_minus(trimmed(text)), cased);
}

// A number gets one spelling, so that 1 and 1.0 make the same scan.
std::string read_vacuum(const Setting& vacua, std::string_view text, const Names& cased) {
  try {
    return fmt::format("{}", parse_number(text, vacua.key));
  } catch (const InputError&) {
    return read_formula(vacua, text, cased);
  }
}

void read_vacua(const Setting& vacua, const Names& cased, ModelSpec& spec) {
  std::vector<std::string_view> texts;
  for (const Setting* item : vacua.each()) {
    const std::vector<std::string_view> pieces = split_at(item->text(), ',');
    texts.insert(texts.end(), pieces.begin(), pieces.end());
  }
  if (texts.size() != 2 || vacua.items.size() > 2) {
    vacua.place.refuse(
        "vacua must be the two fields that the kink joins; write them as [-1, 1] or [0, \"2*pi\"]");
  }
  spec.low_vacuum = read_vacuum(vacua, texts[0], cased);
  spec.high_vacuum = read_vacuum(vacua, texts[1], cased);
}

}  // namespace

ModelSpec read_model(const Setting& sweep, const std::vector<std::string>& cased) {
  ModelSpec spec;
  if (const Setting* model = sweep.find("model")) {
    spec.name = model->choice(model_names());
  }
  const Setting* potential = sweep.find("potential");
  const Setting* vacua = sweep.find("vacua");
  if (spec.name != "custom") {
    if (const Setting* stray = potential != nullptr ? potential : vacua) {
      stray->place.refuse(fmt::format("the {} model takes no {}; remove it, or set model to custom",
                                      spec.name, stray->key));
    }
    return spec;
  }
  if (potential == nullptr || vacua == nullptr) {
    std::vector<std::string> known = {"potential", "vacua"};
    for (const Setting& item : sweep.items) {
      if (const auto meant = closest_name(item.key, known); meant && *meant != item.key) {
        item.place.refuse(
            fmt::format("unknown key {}; did you mean {}?", in_quotes(item.key), *meant));
      }
    }
    sweep.place.refuse(
        "the custom model needs a potential and its vacua; give them as in "
        "potential = \"(1 - phi^2)^2 / 2\" and vacua = [-1, 1]");
  }
  spec.potential = read_formula(*potential, potential->text(), cased);
  read_vacua(*vacua, cased, spec);
  return spec;
}

void refuse_foreign_parameters(const Setting& sweep, const std::string& model,
                               const std::vector<std::string>& known) {
  for (const std::string& other : model_names()) {
    if (other == "custom") {
      continue;
    }
    for (const std::string& name : parameter_names({.name = other})) {
      if (const Setting* stray = sweep.find(name);
          stray != nullptr && std::ranges::count(known, name) == 0) {
        stray->place.refuse(
            fmt::format("this {} model has no parameter {}; remove it, or set model to {}", model,
                        name, other));
      }
    }
  }
}

}  // namespace kinksweep
