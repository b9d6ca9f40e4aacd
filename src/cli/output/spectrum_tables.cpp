#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <string>

#include "cli/output/spectrum_output.hpp"

namespace kinksweep {
namespace {

// The parameters and the separation lead each row. A parameter that shares its name with another
// column gives way, so that no reader takes one for the other.
void print_spectra_header(const Spectrum& first, std::vector<std::string> columns) {
  if (first.separation) {
    columns.insert(columns.begin(), "separation");
  }
  for (const auto& [name, value] : first.spec->parameters) {
    fmt::print("{}{},", std::ranges::count(columns, name) > 0 ? "parameters." : "", name);
  }
  fmt::print("{}\n", fmt::join(columns, ","));
}

std::string leading_cells(const Spectrum& spectrum) {
  std::string cells;
  for (const auto& [name, value] : spectrum.spec->parameters) {
    cells += fmt::format("{},", value);
  }
  return spectrum.separation ? fmt::format("{}{},", cells, *spectrum.separation) : cells;
}

void print_mode_line(double omega, std::string_view parity) {
  fmt::print("  omega = {:<12.7g}omega^2 = {:<{}.7g}{}\n", omega, omega * omega,
             parity.empty() ? 1 : 12, parity);
}

}  // namespace

void print_spectrum_text(const Spectrum& spectrum) {
  fmt::print("vacua      {:.7g} (mass {:.7g}) and {:.7g} (mass {:.7g})\nkink mass  {:.7g}\n",
             spectrum.low.field, spectrum.low.mass, spectrum.high.field, spectrum.high.mass,
             spectrum.kink_mass);
  fmt::print("localized modes, besides the zero mode:{}\n",
             spectrum.localized.empty() ? " none" : "");
  for (const double omega : spectrum.localized) {
    print_mode_line(omega, "");
  }
  if (!spectrum.separation) {
    return;
  }
  const bool high_outside = spectrum.pair == Pair::antikink_kink;
  const Vacuum& outer = high_outside ? spectrum.high : spectrum.low;
  const Vacuum& inner = high_outside ? spectrum.low : spectrum.high;
  const char* none = outer.mass > inner.mass ? " none" : " none (the outer vacuum is not heavier)";
  fmt::print("delocalized modes of the {} pair at separation {:.7g}:{}\n", name_of(spectrum.pair),
             *spectrum.separation, spectrum.delocalized.empty() ? none : "");
  for (const PairMode& mode : spectrum.delocalized) {
    print_mode_line(mode.omega, name_of(mode.parity));
  }
}

void print_modes_csv(const std::vector<Spectrum>& spectra) {
  print_spectra_header(spectra.front(), {"kind", "omega", "parity"});
  for (const Spectrum& spectrum : spectra) {
    const std::string cells = leading_cells(spectrum);
    for (const double omega : spectrum.localized) {
      fmt::print("{}localized,{},\n", cells, omega);
    }
    for (const PairMode& mode : spectrum.delocalized) {
      fmt::print("{}delocalized,{},{}\n", cells, mode.omega, name_of(mode.parity));
    }
  }
}

void print_counts_csv(const std::vector<Spectrum>& spectra) {
  print_spectra_header(spectra.front(), {"localized", "even", "odd"});
  for (const Spectrum& spectrum : spectra) {
    const auto count = [&](Parity parity) {
      const auto modes = std::ranges::count(spectrum.delocalized, parity, &PairMode::parity);
      return spectrum.separation ? std::to_string(modes) : "";
    };
    fmt::print("{}{},{},{}\n", leading_cells(spectrum), spectrum.localized.size(),
               count(Parity::even), count(Parity::odd));
  }
}

void print_potential_csv(const PotentialPortrait& portrait) {
  fmt::print("field,potential\n");
  for (std::size_t i = 0; i < portrait.field.size(); ++i) {
    fmt::print("{},{}\n", portrait.field[i], portrait.value[i]);
  }
}

void print_well_csv(const WellPortrait& portrait) {
  fmt::print("x,field,well");
  std::map<std::string_view, int> seen;
  for (const SampledMode& mode : portrait.modes) {
    const std::string_view name = mode.parity ? name_of(*mode.parity) : mode.kind;
    fmt::print(",{}{}", name, name == "zero" ? "" : fmt::format("-{}", ++seen[name]));
  }
  for (std::size_t i = 0; i < portrait.x.size(); ++i) {
    fmt::print("\n{},{},{}", portrait.x[i], portrait.field[i], portrait.well[i]);
    for (const SampledMode& mode : portrait.modes) {
      fmt::print(",{}", mode.profile[i]);
    }
  }
  fmt::print("\n");
}

}  // namespace kinksweep
