#include "model/root.hpp"

#include <algorithm>
#include <boost/math/tools/toms748_solve.hpp>
#include <cstdint>

namespace kinksweep {

double root_between(const std::function<double(double)>& function, double low, double high) {
  std::uintmax_t iterations = 300;
  const auto [left, right] =
      boost::math::tools::toms748_solve(function, std::min(low, high), std::max(low, high),
                                        boost::math::tools::eps_tolerance<double>(), iterations);
  return left + (right - left) / 2;
}

}  // namespace kinksweep
