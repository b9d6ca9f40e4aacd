#include "measure/modes/mode_energy.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <optional>

#include "initial/initial_data.hpp"

namespace kinksweep {
namespace {

/// A kink that is further from its static shape, as a share of the way from a vacuum to the
/// barrier, is not described by linear modes.
constexpr double largest_distortion = 0.5;

/// The share of ∫ η² that the extent must hold. A mode close to the threshold is wider.
constexpr double least_coverage = 0.97;

// The Klein-Gordon product ∫ (f* u_t − u f*_t) dx of u = φ − K(ξ) with f = η(ξ) e^(−iωτ) is the
// same on any slice, and blind to every other mode, the zero mode included. Its modulus is ωA.
std::optional<double> energy_in_mode(const Sighting& sighting, double v,
                                     const KinkType::Mode& mode) {
  const Lump& lump = sighting.lump;
  const Slice& slice = *sighting.slice;
  const Profile& profile = slice.profile();
  const StaticKink& kink = lump.type->kink;
  const double gamma = lorentz_factor(v);
  const double xi_rate = -lump.direction * gamma * v;
  std::complex<double> product;
  double coverage = 0;
  double distortion = 0;
  for (int site = slice.site_at(lump.extent.from); site <= slice.site_at(lump.extent.to); ++site) {
    const double offset = gamma * (slice.x(site) - lump.content.center());
    const double xi = lump.type->center_of_energy + lump.direction * offset;
    const double u = profile.field[site] - kink.field(xi);
    const double u_rate = profile.rate[site] - xi_rate * kink.gradient(xi);
    const auto [eta, eta_slope] = mode.shape(xi);
    const std::complex<double> term(eta * u_rate - u * xi_rate * eta_slope,
                                    -u * mode.omega * gamma * eta);
    product += term * std::polar(profile.spacing, -mode.omega * v * offset);
    coverage += eta * eta * gamma * profile.spacing;
    distortion = std::max(distortion, std::abs(u));
  }
  const double way = std::min(kink.low().barrier_above - kink.low().field,
                              kink.high().field - kink.high().barrier_below);
  if (coverage < least_coverage || distortion > largest_distortion * way) {
    return std::nullopt;
  }
  return std::norm(product) / 2;
}

// Beyond linear order the product ripples with the wobble.
std::optional<double> mean_energy_in_mode(const Track& kink, const KinkType::Mode& mode) {
  double sum = 0;
  int count = 0;
  for (auto sighting = kink.recent().rbegin();
       sighting != kink.recent().rend() && sighting->lump.has_parted(); ++sighting, ++count) {
    const auto energy = energy_in_mode(*sighting, kink.velocity(), mode);
    if (!energy) {
      return std::nullopt;
    }
    sum += *energy;
  }
  return count > 0 ? std::optional(sum / count) : std::nullopt;
}

}  // namespace

std::vector<ModeEnergy> mode_energies(const Track& kink, int object) {
  std::vector<ModeEnergy> rows;
  for (const KinkType::Mode& mode : kink.lump().type->modes) {
    rows.push_back(
        {object, static_cast<int>(rows.size()) + 1, mode.omega, mean_energy_in_mode(kink, mode)});
  }
  return rows;
}

}  // namespace kinksweep
