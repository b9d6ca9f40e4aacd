#include "job/keys/model_settings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "job/syntax/number.hpp"
#include "job/syntax/text.hpp"
#include "support/error.hpp"
#include "support/suggestion.hpp"

namespace kinksweep {
namespace {

std::string read_formula(const Setting& setting, std::string_view text, const Names& known) {
  return setting.formula(text, known).stored_text(known);
}

// A number gets one spelling, so that 1 and 1.0 make the same scan.
std::string read_vacuum(const Setting& vacua, std::string_view text, const Names& known) {
  return is_plain_number(text) ? fmt::format("{}", parse_number(text, vacua.label()))
                               : read_formula(vacua, text, known);
}

void read_vacua(const Setting& vacua, const Names& known, ModelSpec& spec) {
  std::vector<std::string_view> texts;
  for (const Setting* item : vacua.each()) {
    const std::vector<std::string_view> pieces = split_at(item->text(), ',');
    texts.insert(texts.end(), pieces.begin(), pieces.end());
  }
  if (texts.size() != 2 || vacua.items.size() > 2) {
    vacua.place.refuse(
        "vacua must be the two fields that the kink joins; write them as [-1, 1] or [0, \"2*pi\"]");
  }
  spec.low_vacuum = read_vacuum(vacua, texts[0], known);
  spec.high_vacuum = read_vacuum(vacua, texts[1], known);
}

}  // namespace

ModelSpec read_model(const Setting& sweep, const Names& known) {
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
    const Names needed = {"potential", "vacua"};
    for (const Setting& item : sweep.items) {
      if (const auto meant = closest_name(item.key, needed); meant && *meant != item.key) {
        item.place.refuse(
            fmt::format("unknown key {}; did you mean {}?", in_quotes(item.key), *meant));
      }
    }
    sweep.place.refuse(
        "the custom model needs a potential and its vacua; give them as in "
        "potential = \"(1 - phi^2)^2 / 2\" and vacua = [-1, 1]");
  }
  spec.potential = read_formula(*potential, potential->text(), known);
  read_vacua(*vacua, known, spec);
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
