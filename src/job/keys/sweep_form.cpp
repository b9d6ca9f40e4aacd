#include "job/keys/sweep_form.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "initial/initial_data.hpp"
#include "job/keys/axis.hpp"
#include "job/keys/kink_settings.hpp"
#include "job/keys/model_settings.hpp"
#include "job/keys/sections.hpp"
#include "job/syntax/text.hpp"
#include "support/suggestion.hpp"

namespace kinksweep {
namespace {

// A potential may use any other key of a sweep as a parameter, so that a new key breaks no job.
constexpr std::array reserved_keys = {"model",
                                      "potential",
                                      "vacua",
                                      "pair",
                                      "v0",
                                      "x0",
                                      "refine",
                                      "refine_windows",
                                      "refine_tolerance",
                                      "refine_max_points"};

// Beside the axes of the initial data, these may have names in their values.
constexpr std::array keys_with_names = {"model", "potential", "vacua", "pair", "kinks", "refine"};

bool is_among(const std::string& name, const auto& names) {
  return std::ranges::find(names, name) != names.end();
}

class FormReader {
 public:
  FormReader(const Setting& sweep, std::vector<std::string>& warnings)
      : sweep_(sweep), warnings_(warnings) {}

  SweepForm read() && {
    for (const Setting& item : sweep_.items) {
      form_.known.push_back(item.key);
    }
    if (sweep_.find("phi") == nullptr) {
      form_.known.emplace_back("phi");
    }
    form_.model = read_model(sweep_, form_.known);
    read_parameter_names();
    split_table();
    read_initial_names();
    check_keys();
    refuse_dependent_values();
    return std::move(form_);
  }

 private:
  void read_parameter_names() {
    if (form_.model.name != "custom") {
      parameters_ = parameter_names(form_.model);
      return;
    }
    const Setting& potential = *sweep_.find("potential");
    add_parameters(potential, potential.text());
    for (const Setting* vacua : sweep_.find("vacua")->each()) {
      for (const std::string_view vacuum : split_at(vacua->text(), ',')) {
        if (is_formula(vacuum)) {
          add_parameters(*vacua, vacuum);
        }
      }
    }
  }

  void add_parameters(const Setting& setting, std::string_view text) {
    const Formula formula = read_formula(setting, text);
    Names names = formula.names();
    std::erase(names, "phi");
    for (const std::string& name : names) {
      if (const auto reason = unsupported_name(name); reason && sweep_.find(name) == nullptr) {
        setting.place.refuse(*reason);
      }
    }
    for (const std::string& name : names) {
      if (is_among(name, reserved_keys)) {
        setting.place.refuse(fmt::format(
            "{} in the {} is already a key of the sweep; rename the parameter", name, setting.key));
      }
      if (sweep_.find(name) == nullptr) {
        refuse_unknown_parameter(setting, name);
      }
      if (!is_among(name, parameters_)) {
        parameters_.push_back(name);
      }
    }
  }

  [[noreturn]] void refuse_unknown_parameter(const Setting& setting,
                                             const std::string& name) const {
    std::vector<std::string> given = free_keys();
    given.insert(given.begin(), "phi");
    const auto meant = closest_name(name, given);
    setting.place.refuse(
        fmt::format("unknown name {} in the {}; {}", in_quotes(name), setting.key,
                    meant ? "did you mean " + *meant + "?"
                          : "the field is phi, and a parameter needs a value in the sweep"));
  }

  [[nodiscard]] std::vector<std::string> free_keys() const {
    std::vector<std::string> keys = form_.known;
    std::erase_if(
        keys, [](const std::string& key) { return key == "phi" || is_among(key, sweep_keys()); });
    return keys;
  }

  void split_table() {
    form_.parameters = form_.others = {Setting::Kind::table, sweep_.key, sweep_.place};
    for (const Setting& item : sweep_.items) {
      (is_among(item.key, parameters_) ? form_.parameters : form_.others).items.push_back(item);
    }
  }

  void read_initial_names() {
    for (const InitialAxis& axis : initial_axes) {
      if (const Setting* setting = form_.others.find(axis.name)) {
        for (const Setting& value : formulas_in(*setting)) {
          add_initial_names(value, {});
        }
      }
    }
    if (const Setting* kinks = form_.others.find("kinks")) {
      form_.kinks = read_kink_settings(*kinks);
    }
    std::vector<std::string> also = {form_.axis};
    for (const InitialAxis& axis : initial_axes) {
      if (form_.others.find(axis.name) != nullptr) {
        also.emplace_back(axis.name);
      }
    }
    for (const Setting& kink : form_.kinks) {
      for (const Setting& value : kink.items) {
        if (is_formula(value.content)) {
          add_initial_names(value, also);
        }
      }
    }
  }

  // A formula may name a parameter, a key of the user's own, and what is in `allowed`.
  void add_initial_names(const Setting& value, std::vector<std::string> allowed) {
    const Formula formula = read_formula(value, value.content);
    for (const auto& names : {parameters_, free_keys()}) {
      for (const std::string& name : names) {
        if (!is_among(name, allowed)) {
          allowed.push_back(name);
        }
      }
    }
    for (const std::string& name : formula.names()) {
      if (!is_among(name, allowed) || name == "phi") {
        allowed.emplace_back("pi");
        value.place.refuse(fmt::format("unknown name {} in {}; {}", in_quotes(name), value.title(),
                                       suggest_name(name, allowed)));
      }
      if (!is_among(name, parameters_) && !is_among(name, form_.named_keys)) {
        form_.named_keys.push_back(name);
      }
    }
  }

  // Warns of a name that may not be read as it is meant.
  Formula read_formula(const Setting& setting, std::string_view text) {
    Formula formula = setting.formula(text, form_.known);
    if (formula.has_lone_e()) {
      warnings_.push_back(setting.place.says(
          "e is read as Euler's number; if it is a parameter, give it a value in the sweep"));
    }
    for (const std::string& typed : formula.spellings()) {
      const std::string name = with_plain_names(typed, form_.known);
      if (const std::string& first = spellings_.try_emplace(name, typed).first->second;
          first != typed) {
        warnings_.push_back(setting.place.says(
            fmt::format("{} and {} are read as one name; {}", first, typed,
                        name == "phi" ? "a second field is not supported"
                                      : "if they are two, give each its own value in the sweep")));
      }
    }
    return formula;
  }

  // Their numbers are read without names, so an e that has a value would be Euler's number there.
  void refuse_dependent_values() const {
    for (const Setting& item : sweep_.items) {
      const bool takes_names = !is_among(item.key, parameters_) &&
                               (is_among(item.key, keys_with_names) ||
                                std::ranges::count(initial_axes, item.key, &InitialAxis::name) > 0);
      for (const Setting& value : takes_names ? std::vector<Setting>{} : formulas_in(item)) {
        const Formula formula = value.formula(value.content, form_.known);
        for (const std::string& name : formula.names()) {
          if (sweep_.find(name) != nullptr) {
            value.place.refuse(fmt::format(
                "{0} cannot depend on {1}; give it numbers, or write the formula where {0} is used",
                item.key, name));
          }
        }
      }
    }
  }

  void check_keys() const {
    std::vector<std::string> known = parameters_;
    known.insert(known.end(), sweep_keys().begin(), sweep_keys().end());
    known.insert(known.end(), form_.named_keys.begin(), form_.named_keys.end());
    for (const Setting& item : sweep_.items) {
      const auto has_its_name = [&](const std::string& key) {
        return sweep_.find(key) != nullptr && plain_key(key) == plain_key(item.key);
      };
      if (!is_among(item.key, known) && std::ranges::count_if(form_.known, has_its_name) > 1) {
        item.place.refuse(fmt::format(
            "{} is given twice, and no formula tells the two apart by their case; keep one",
            in_quotes(plain_key(item.key))));
      }
    }
    refuse_misplaced_keys(sweep_, known);
    refuse_foreign_parameters(sweep_, form_.model.name, known);
    sweep_.expect_keys(known);
    for (const std::string& name : parameters_) {
      if (sweep_.find(name) == nullptr) {
        sweep_.place.refuse(
            fmt::format("the {} model needs {}; give it a value", form_.model.name, name));
      }
    }
  }

  const Setting& sweep_;
  std::vector<std::string>& warnings_;
  SweepForm form_;
  std::vector<std::string> parameters_;
  /// How each name was first typed.
  std::map<std::string, std::string> spellings_;
};

}  // namespace

SweepForm read_form(const Setting& sweep, std::vector<std::string>& warnings) {
  if (sweep.kind != Setting::Kind::table) {
    sweep.place.refuse("a sweep must be a table; start it with [[sweep]] on a line of its own");
  }
  return FormReader(sweep, warnings).read();
}

}  // namespace kinksweep
