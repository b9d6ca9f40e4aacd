#include "solver/second_order/leap_tables.hpp"

#include <bit>
#include <cmath>
#include <numbers>
#include <tuple>
#include <utility>

namespace kinksweep {
namespace {

/// π times the fraction whose binary digits are those of `index`, reversed.
long double half_angle(int index) {
  long double angle = 0;
  for (long double digit = std::numbers::pi_v<long double> / 2; index > 0; index /= 2, digit /= 2) {
    angle += (index % 2) * digit;
  }
  return angle;
}

}  // namespace

const std::vector<Root>& leap_roots() {
  static const std::vector<Root> roots = [] {
    std::vector<Root> table(leap_rows / 2);
    for (int block = 0; block < std::ssize(table); ++block) {
      table[block] = {static_cast<double>(std::cos(half_angle(block))),
                      static_cast<double>(std::sin(half_angle(block)))};
    }
    return table;
  }();
  return roots;
}

// The scheme itself, run on one mode in extended precision: u⁺ − u = (u − u⁻) − stiffness · u.
// From u = 0 and a motion of 1, `field` is U_{n−1}, and `motion` is U_{n−1} − U_{n−2}.
// Each binary digit of the step count doubles n, and a 1 then adds a step.
std::vector<ModeGain> leap_gains(double mass_squared, const Spacings& spacings, int steps) {
  constexpr long double scale = 0.5L / leap_rows;
  std::vector<ModeGain> gains(leap_rows);
  for (int mode = 0; mode < leap_rows; ++mode) {
    const long double sine = std::sin(half_angle(mode));
    const long double stiffness =
        4 * spacings.coupling * sine * sine + spacings.dt * spacings.dt * mass_squared;
    long double field = 0;
    long double motion = 1;
    for (unsigned digit = std::bit_floor<unsigned>(steps); digit > 0; digit /= 2) {
      const long double kick = stiffness * field;
      std::tie(field, motion) =
          std::pair(field * (2 * motion - kick), motion * motion - kick * field);
      if ((steps & digit) != 0) {
        motion -= stiffness * field;
        field += motion;
      }
    }
    gains[mode] = {.now_from_field = static_cast<double>(scale * (motion - stiffness * field)),
                   .now_from_motion = static_cast<double>(scale * field),
                   .before_from_field = static_cast<double>(scale * motion),
                   .before_from_motion = static_cast<double>(scale * (field - motion))};
  }
  return gains;
}

}  // namespace kinksweep
