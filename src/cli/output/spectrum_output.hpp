#pragma once

#include <optional>
#include <vector>

#include "model/catalog.hpp"
#include "spectrum/portrait.hpp"

namespace kinksweep {

/// The spectrum of one model, at one separation if any was asked for.
struct Spectrum {
  const ModelSpec* spec;
  Vacuum low;
  Vacuum high;
  double kink_mass;
  std::vector<double> localized;
  Pair pair;
  std::optional<double> separation;
  std::vector<PairMode> delocalized;
};

struct Portraits {
  PotentialPortrait potential;
  WellPortrait kink;
  /// On the kink's grid.
  std::vector<SectorPortrait> sectors;
  std::optional<WellPortrait> pair;
};

/// One JSON object, or a list of them.
void print_spectrum_json(const Spectrum& spectrum, const std::optional<Portraits>& portraits);
void print_spectra_json(const std::vector<Spectrum>& spectra);

void print_spectrum_text(const Spectrum& spectrum);

/// CSV with a row for each mode, and with a row for each spectrum.
void print_modes_csv(const std::vector<Spectrum>& spectra);
void print_counts_csv(const std::vector<Spectrum>& spectra);

/// CSV with a row for each sample.
void print_potential_csv(const PotentialPortrait& portrait);
void print_well_csv(const WellPortrait& portrait);

}  // namespace kinksweep
