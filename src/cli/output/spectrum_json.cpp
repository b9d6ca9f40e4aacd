#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <utility>

#include "cli/output/spectrum_output.hpp"

namespace kinksweep {
namespace {

using SpectrumJson = nlohmann::ordered_json;

SpectrumJson spectrum_to_json(const Spectrum& spectrum) {
  SpectrumJson json;
  json["model"] = spectrum.spec->name;
  json["parameters"] = spectrum.spec->parameters;
  for (const Vacuum& vacuum : {spectrum.low, spectrum.high}) {
    json["vacua"].push_back({{"field", vacuum.field}, {"mass", vacuum.mass}});
  }
  json["kink_mass"] = spectrum.kink_mass;
  json["localized"] = spectrum.localized;
  if (spectrum.separation) {
    json["pair"] = name_of(spectrum.pair);
    json["separation"] = *spectrum.separation;
    json["delocalized"] = SpectrumJson::array();
    for (const PairMode& mode : spectrum.delocalized) {
      json["delocalized"].push_back({{"omega", mode.omega}, {"parity", name_of(mode.parity)}});
    }
  }
  return json;
}

SpectrumJson well_to_json(const WellPortrait& portrait) {
  SpectrumJson json{{"x", portrait.x}, {"field", portrait.field}, {"well", portrait.well}};
  json["modes"] = SpectrumJson::array();
  for (const SampledMode& mode : portrait.modes) {
    SpectrumJson entry{{"kind", mode.kind}, {"omega", mode.omega}};
    if (mode.parity) {
      entry["parity"] = name_of(*mode.parity);
    }
    entry["profile"] = mode.profile;
    json["modes"].push_back(std::move(entry));
  }
  return json;
}

SpectrumJson portraits_to_json(const Portraits& portraits) {
  SpectrumJson json;
  json["potential"] = {{"field", portraits.potential.field}, {"value", portraits.potential.value}};
  json["kink"] = well_to_json(portraits.kink);
  for (const SectorPortrait& sector : portraits.sectors) {
    json["kink"]["sectors"].push_back(
        {{"from", sector.from}, {"to", sector.to}, {"field", sector.field}});
  }
  if (portraits.pair) {
    json["pair"] = well_to_json(*portraits.pair);
  }
  return json;
}

}  // namespace

void print_spectrum_json(const Spectrum& spectrum, const std::optional<Portraits>& portraits) {
  SpectrumJson json = spectrum_to_json(spectrum);
  if (portraits) {
    json["profiles"] = portraits_to_json(*portraits);
  }
  fmt::print("{}\n", json.dump());
}

void print_spectra_json(const std::vector<Spectrum>& spectra) {
  const char* before = "[\n";
  for (const Spectrum& spectrum : spectra) {
    fmt::print("{}{}", std::exchange(before, ",\n"), spectrum_to_json(spectrum).dump());
  }
  fmt::print("\n]\n");
}

}  // namespace kinksweep
