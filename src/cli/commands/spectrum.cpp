#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cli/command.hpp"
#include "cli/model_options.hpp"
#include "cli/output/spectrum_output.hpp"
#include "job/keys/axis.hpp"
#include "job/limits.hpp"
#include "job/syntax/text.hpp"
#include "support/error.hpp"
#include "support/phase.hpp"
#include "support/units.hpp"

namespace kinksweep {
namespace {

void add_spectrum_options(po::options_description& options) {
  add_model_options(options);
  const auto text = [](const char* name) { return po::value<std::string>()->value_name(name); };
  auto add = options.add_options();
  add("separation", text("D"),
      "also find a pair's delocalized modes; like a parameter, D may be a list A,B,C or a range "
      "FROM:TO:COUNT");
  add("pair", text("PAIR"), "kink-antikink or antikink-kink; by default antikink-kink");
  add("json", "print JSON");
  add("csv", text("TABLE")->implicit_value("modes"),
      "print one table: modes, counts, or the profiles potential, kink or pair");
  add("profiles", "with --json, add the potential, the kinks, the wells and the modes' profiles");
  add("x", text("FROM:TO:COUNT"), "where to sample the profiles");
  add("omega", text("X"), "the frequencies of the half-localized profiles; by default mid-band");
  add("set", po::value<std::vector<std::string>>()->value_name("sweep.KEY=VALUE"),
      "a parameter, as for run; may be repeated");
}

struct SpectrumRequest {
  std::vector<ModelSpec> specs;
  Pair pair = Pair::antikink_kink;
  std::vector<double> separations;
  std::vector<double> x;
  std::vector<double> half_localized;
  /// A list or a range was given, if only of one value.
  bool has_axis = false;
  bool json = false;
  bool profiles = false;
  /// Empty without --csv.
  std::string table;
};

std::string flag_text(const po::variables_map& arguments, const std::string& name) {
  return arguments.contains(name) ? arguments[name].as<std::string>() : "";
}

std::vector<double> flag_axis(const po::variables_map& arguments, const std::string& name) {
  return arguments.contains(name) ? parse_axis(flag_text(arguments, name), "--" + name)
                                  : std::vector<double>{};
}

std::string read_table_name(const std::string& text) {
  const std::vector<std::string> tables{"modes", "counts", "potential", "kink", "pair"};
  if (std::ranges::count(tables, text) == 0) {
    throw InputError(fmt::format("--csv: there is no table {}; {}", in_quotes(text),
                                 suggest_name(text, tables)));
  }
  return text;
}

SpectrumRequest read_spectrum_request(const po::variables_map& arguments) {
  using Overrides = std::vector<std::string>;
  const Flags flags = read_model_flags(arguments);
  SpectrumRequest request;
  request.specs = load_models(
      flags, arguments.contains("set") ? arguments["set"].as<Overrides>() : Overrides{});
  if (arguments.contains("pair")) {
    request.pair = read_pair(flag_text(arguments, "pair"));
  }
  request.separations = flag_axis(arguments, "separation");
  request.x = flag_axis(arguments, "x");
  request.half_localized = flag_axis(arguments, "omega");
  const auto is_range = [](const std::string& text) { return text.find(':') != std::string::npos; };
  request.has_axis = request.specs.size() > 1 || request.separations.size() > 1 ||
                     is_range(flag_text(arguments, "separation")) ||
                     std::ranges::any_of(flags, is_range, &Flags::value_type::second);
  request.json = arguments.contains("json");
  request.profiles = arguments.contains("profiles");
  if (arguments.contains("csv")) {
    request.table = read_table_name(flag_text(arguments, "csv"));
  }
  return request;
}

void check_spectrum_request(const SpectrumRequest& request) {
  const auto refuse_if = [](bool fault, const char* message) {
    if (fault) {
      throw InputError(message);
    }
  };
  const bool draws_kink = request.profiles || request.table == "kink";
  const bool draws_well = draws_kink || request.table == "pair";
  refuse_if(request.json && !request.table.empty(), "--json and --csv are two formats; keep one");
  refuse_if(request.profiles && !request.json,
            "--profiles goes with --json; add it, or use --csv kink, pair or potential");
  refuse_if(request.has_axis && (draws_well || request.table == "potential"),
            "profiles are for one model at one separation; give each parameter one value");
  refuse_if(request.table == "pair" && request.separations.empty(),
            "--csv pair needs the pair's separation; add --separation D");
  refuse_if(!request.x.empty() && !draws_well,
            "--x places the samples of profiles; add --json --profiles, --csv kink or --csv pair");
  refuse_if(!request.half_localized.empty() && !draws_kink,
            "--omega chooses half-localized profiles; add --json --profiles or --csv kink");
  refuse_if(std::ranges::any_of(request.separations, [](double value) { return value < 0; }),
            "--separation: a distance cannot be negative; give 0 or more");
  if (const double count = 1.0 * request.specs.size() * request.separations.size();
      count > limits::scans) {
    throw InputError(
        fmt::format("the axes give {}; shorten them", over_limit(count, "spectra", limits::scans)));
  }
}

// In a table, a fault must say which of the models it lies in.
std::shared_ptr<const Model> model_in_table(const ModelSpec& spec, bool has_axis) {
  try {
    return model_from_flags(spec);
  } catch (const InputError& error) {
    if (!has_axis) {
      throw;
    }
    std::vector<std::string> values;
    for (const auto& [name, value] : spec.parameters) {
      values.push_back(fmt::format("{} = {}", name, value));
    }
    throw InputError(fmt::format("at {}: {}", fmt::join(values, ", "), error.what()));
  }
}

std::vector<Spectrum> compute_spectra(const SpectrumRequest& request) {
  std::vector<Spectrum> spectra;
  WorkPhase phase("spectra computed",
                  std::ssize(request.specs) * std::max(std::ssize(request.separations), 1L));
  for (const ModelSpec& spec : request.specs) {
    const auto model = model_in_table(spec, request.has_axis);
    Spectrum spectrum{.spec = &spec,
                      .low = model->kink().low(),
                      .high = model->kink().high(),
                      .kink_mass = model->kink().mass(),
                      .localized = localized_modes(model->kink()),
                      .pair = request.pair};
    if (request.separations.empty()) {
      spectra.push_back(spectrum);
      phase.advance();
    }
    for (const double separation : request.separations) {
      spectrum.separation = separation;
      spectrum.delocalized = delocalized_modes(model->kink(), request.pair, separation);
      spectra.push_back(spectrum);
      phase.advance();
    }
  }
  return spectra;
}

Portraits compute_portraits(const SpectrumRequest& request) {
  const auto model = model_from_flags(request.specs.front());
  Portraits portraits;
  portraits.potential = potential_portrait(model->kink());
  try {
    portraits.kink = kink_portrait(model->kink(), request.x, request.half_localized);
  } catch (const KeyError& error) {
    throw InputError(fmt::format("--{}: {}", error.key(), error.what()));
  }
  portraits.sectors = sector_portraits(model->kink(), portraits.kink.x);
  if (!request.separations.empty()) {
    portraits.pair =
        pair_portrait(model->kink(), request.pair, request.separations.front(), request.x);
  }
  return portraits;
}

ExitCode run_spectrum(const po::variables_map& arguments) {
  const SpectrumRequest request = read_spectrum_request(arguments);
  check_spectrum_request(request);
  const std::vector<Spectrum> spectra = compute_spectra(request);
  if (request.json && request.has_axis) {
    print_spectra_json(spectra);
  } else if (request.json) {
    print_spectrum_json(spectra.front(), request.profiles
                                             ? std::optional(compute_portraits(request))
                                             : std::nullopt);
  } else if (request.table == "potential") {
    print_potential_csv(compute_portraits(request).potential);
  } else if (request.table == "kink") {
    print_well_csv(compute_portraits(request).kink);
  } else if (request.table == "pair") {
    print_well_csv(compute_portraits(request).pair.value());
  } else if (request.table == "counts") {
    print_counts_csv(spectra);
  } else if (request.table == "modes" || request.has_axis) {
    print_modes_csv(spectra);
  } else {
    print_spectrum_text(spectra.front());
  }
  return ExitCode::done;
}

const Registration spectrum_registration({
    .name = "spectrum",
    .summary = "List the linear modes of a kink and of a pair",
    .usage = "--a2 X --c2 X [--separation D] [--json | --csv [TABLE]] [OPTIONS]",
    .example = "kinksweep spectrum --a2 3 --c2 6 --separation 6\n"
               "kinksweep spectrum --a2 1:15:29 --c2 1:15:29 --csv counts\n"
               "kinksweep spectrum --model phi4 --csv kink",
    .add_options = add_spectrum_options,
    .run = run_spectrum,
});

}  // namespace
}  // namespace kinksweep
