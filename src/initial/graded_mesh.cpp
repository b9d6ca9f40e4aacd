#include "initial/graded_mesh.hpp"

#include <cassert>
#include <cmath>

namespace kinksweep {

GradedMesh graded_mesh(const std::vector<Kink>& kinks, double fineness, double margin, double t) {
  GradedMesh mesh;
  for (std::size_t i = 0; i < kinks.size(); ++i) {
    const Kink& kink = kinks[i];
    const double center = kink.position + kink.velocity * t;
    const double width = kink.width();
    for (const int side : {-1, 1}) {
      // Halfway to the neighbour, in e-foldings of the spacing.
      const auto span = [&](double time) {
        if (i + side >= kinks.size()) {
          return std::log1p(margin / width);
        }
        const Kink& next = kinks[i + side];
        const double gap = next.position - kink.position + (next.velocity - kink.velocity) * time;
        assert(side * gap > 0);
        return std::log1p(side * gap / (2 * width));
      };
      const int count = static_cast<int>(std::ceil(span(0) / fineness));
      const double step = span(t) / count;
      if (side < 0) {
        // The kink before has laid the node halfway between them.
        for (int k = i == 0 ? count : count - 1; k >= 0; --k) {
          mesh.x.push_back(center - width * std::expm1(k * step));
        }
        mesh.centers.push_back(mesh.x.size() - 1);
      } else {
        for (int k = 1; k <= count; ++k) {
          mesh.x.push_back(center + width * std::expm1(k * step));
        }
      }
    }
  }
  return mesh;
}

}  // namespace kinksweep
