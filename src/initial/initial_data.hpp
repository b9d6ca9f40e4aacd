#pragma once

#include <array>
#include <string>

#include "initial/kink_list.hpp"
#include "model/pair.hpp"

namespace kinksweep {

/// How the collisions of a scan start, but for the value of its axis. With the model, it identifies
/// the scan.
struct InitialData {
  Pair pair = Pair::antikink_kink;
  double x0 = 10;
  /// Of every kink that does not give its own.
  double wobble = 0;
  double wobble_phase = 0;
  /// Empty for a pair. Otherwise it takes the place of `pair` and `x0`.
  KinkList kinks{};

  /// The name of the axis along which the scan runs.
  [[nodiscard]] std::string axis() const { return kinks.axis(); }
  /// The kinks of the list, at one value of that axis. Throws KeyError.
  [[nodiscard]] std::vector<Placement> placements(double value) const;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 of the comparison for one.
  auto operator<=>(const InitialData&) const = default;
};

/// A number of the initial data that a sweep may vary. Its job key, its flag and its columns follow
/// from its entry below, and an archive without its column takes the default above.
struct InitialAxis {
  const char* name;
  double InitialData::*member;
  const char* help;
};

inline constexpr std::array initial_axes = {
    InitialAxis{"x0", &InitialData::x0, "the kinks start at ±X; by default 10"},
    InitialAxis{"wobble", &InitialData::wobble,
                "the amplitude of each kink's lowest localized mode; by default 0"},
    InitialAxis{"wobble_phase", &InitialData::wobble_phase,
                "its phase at t = 0, in radians; by default 0"},
};

void each_field(Either<InitialData> auto& initial, auto&& visit) {
  visit("pair", initial.pair);
  for (const InitialAxis& axis : initial_axes) {
    visit(axis.name, initial.*axis.member);
  }
  // The list is stored and sent as its text.
  if constexpr (std::is_const_v<std::remove_reference_t<decltype(initial)>>) {
    visit("kinks", initial.kinks.text());
  } else {
    std::string text = initial.kinks.text();
    visit("kinks", text);
    if (text != initial.kinks.text()) {
      initial.kinks = KinkList(text, initial.axis());
    }
  }
}

/// How many kinks come in. Antikinks count as kinks.
int kink_count(const InitialData& initial);

/// Whether the formulas show that two kinks mirror each other about x = 0, all along the axis. Only
/// then do they meet at the centre, so that its field shows their bounces.
bool is_mirror_pair(const InitialData& initial);

bool has_wobble(const InitialData& initial);

/// γ
double lorentz_factor(double velocity);

}  // namespace kinksweep
