// Gives any text to the parsers of axes, formulas, kinks, overrides, times and job files. Each must
// either refuse it with an InputError of one line, or return something that keeps its promises.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <stdexcept>

#include "formula/derivative.hpp"
#include "formula/evaluator.hpp"
#include "formula/formula.hpp"
#include "formula/identity.hpp"
#include "initial/kink_list.hpp"
#include "job/job.hpp"
#include "job/keys/axis.hpp"
#include "job/keys/sweep.hpp"
#include "job/syntax/document.hpp"
#include "job/syntax/duration.hpp"
#include "job/syntax/encoding.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

// Larger jobs are valid, but multiplying them out would slow the search.
constexpr double most_values = 300;

void require(bool condition, const char* promise) {
  if (!condition) {
    throw std::logic_error(promise);
  }
}

void try_axis(const std::string& text) {
  std::vector<std::string> warnings;
  const Axis axis(parse_value(text, "a2", Place::in_flag("--a2")), warnings);
  if (axis.size() > most_values) {
    return;
  }
  const std::vector<double> values = axis.values();
  require(!values.empty() && static_cast<double>(values.size()) <= axis.size(), "size");
  require(std::ranges::min(values) == axis.least(), "least");
  require(std::ranges::max(values) == axis.greatest(), "greatest");
  require(std::isfinite(axis.least()) && std::isfinite(axis.greatest()), "finite");
  const std::string printed = fmt::format("{}", fmt::join(values, ", "));
  require(parse_axis(printed, "--a2") == values, "values are distinct and read back");
}

void try_job(const std::string& text, const std::vector<std::string>& overrides) {
  Setting document = parse_document(text, Place::in_file("job"));
  apply_overrides(document, overrides);
  if (const Setting* sweeps = document.find("sweep")) {
    for (const Setting* table : sweeps->each()) {
      std::vector<std::string> warnings;
      const Sweep sweep(*table, warnings);
      if (sweep.scan_count() * sweep.v0.size() > most_values) {
        return;
      }
    }
  }
  const Job job = parse_job(text, "job", overrides);
  try {
    formula_readings(job, "job");
  } catch (const InputError&) {
    require(false, "a dry run can show the formulas of any job");
  }
  for (const PlannedScan& planned : job.scans) {
    const std::vector<double>& v0 = planned.velocities;
    require(v0.front() >= 0 && v0.back() < 1, "v0 is in [0, 1)");
    require(v0.front() > 0 || !planned.scan.initial.kinks.empty(), "a pair moves");
    require(std::ranges::adjacent_find(v0, std::greater_equal()) == v0.end(), "v0 ascends");
    const std::string& kinks = planned.scan.initial.kinks.text();
    require(join_kinks(split_kinks(kinks)) == kinks, "kinks read back");
    require(!is_mirror_pair(planned.scan.initial) || kink_count(planned.scan.initial) == 2,
            "a mirror pair is two kinks");
  }
}

void try_override(const std::string& text) {
  try_job("[[sweep]]\na2 = 1.5\nc2 = 7\nv0 = { from = 0.2, to = 0.3, count = 3 }", {text});
}

// Archives hold a formula with its names made plain, or with its parameters replaced.
void try_formula(const std::string& text) {
  const Names known = {"phi", "g"};
  const Formula formula("potential", text, known);
  NamedValues values;
  for (const std::string& name : formula.names()) {
    values[name] = 0.7 - 0.5 * static_cast<double>(values.size());
  }
  const double value = formula.value(values);
  for (const std::string& stored :
       {formula.stored_text(known), formula.plain_text(), formula.compact_text(values)}) {
    try {
      const double again = Formula("potential", stored, known).value(values);
      require(again == value || (std::isnan(again) && std::isnan(value)), "the same value");
    } catch (const InputError& error) {
      // Writing a formula out can take it over a limit.
      const std::string_view message = error.what();
      require(message.ends_with("shorten it") || message.ends_with("flatten it"),
              "a stored formula reads back");
    }
  }
  constant_sum(formula.expression(), -1, formula.expression());
  const Expression slope = derivative(with_one_sided_signs(formula.expression(), "phi"), "phi");
  evaluate(derivative(slope, "phi"), values);
}

void try_kinks(const std::string& text) {
  try_job("[[sweep]]\nmodel = phi6\nv0 = [0, 0.3]", {"sweep.kinks=" + text});
}

void try_job_file(const std::string& bytes) { try_job(decode_text(bytes), {}); }

void try_duration(const std::string& text) { require(parse_duration(text) > 0, "positive time"); }

}  // namespace
}  // namespace kinksweep

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace kinksweep;
  const std::string text(data, data + size);
  for (const auto attempt :
       {try_axis, try_formula, try_kinks, try_override, try_job_file, try_duration}) {
    try {
      attempt(text);
    } catch (const InputError& error) {
      require(std::string_view(error.what()).find('\n') == std::string_view::npos, "one line");
    }
  }
  return 0;
}
