#include "cli/output/methods.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <vector>

#include "support/units.hpp"

namespace kinksweep {
namespace {

struct Extremes {
  double least = infinity;
  double most = -infinity;

  void add(double value) {
    least = std::min(least, value);
    most = std::max(most, value);
  }

  [[nodiscard]] std::string text(std::string_view name) const {
    const std::string first = fmt::format("{:.4g}", least);
    const std::string last = fmt::format("{:.4g}", most);
    return first == last ? fmt::format("{} = {}", name, first)
                         : fmt::format("{} from {} to {}", name, first, last);
  }
};

struct SchemeUse {
  std::int64_t points = 0;
  Extremes dx;
  Extremes dt;
  Extremes half_width;
  Extremes t_max;
};

std::string_view scheme_in_words(SchemeKind scheme) {
  return scheme == SchemeKind::high_order
             ? "eighth-order differences in x and the sixth-order symplectic splitting of Blanes "
               "and Moan (2002) in t"
             : "second-order central differences in x and t";
}

std::string programs_that_computed(const std::vector<Run>& runs) {
  std::vector<std::string> names;
  for (const Run& run : runs) {
    const std::string name = fmt::format("{} (commit {})", run.program_version, run.program_commit);
    if (run.points > 0 && std::ranges::count(names, name) == 0) {
      names.push_back(name);
    }
  }
  return fmt::format("kinksweep{}{}", names.empty() ? "" : " ", fmt::join(names, " and "));
}

}  // namespace

std::string methods_paragraph(const Contents& contents) {
  std::map<SchemeKind, SchemeUse> uses;
  double energy_error = 0;
  bool any_stops_early = false;
  for (const Point& point : contents.points) {
    if (point.result.status != Status::done || point.plan.lattice_check) {
      continue;
    }
    const Lattice& lattice = point.plan.numerics.lattice;
    SchemeUse& use = uses[lattice.scheme];
    ++use.points;
    use.dx.add(lattice.dx);
    use.dt.add(lattice.dt);
    use.half_width.add(lattice.half_width);
    use.t_max.add(lattice.t_max);
    energy_error = std::max(energy_error, point.result.measured.energy_error.value_or(0));
    any_stops_early = any_stops_early || point.plan.numerics.stop_early;
  }
  if (uses.empty()) {
    return "";
  }
  std::string text = fmt::format("The field equation was integrated with {}.",
                                 programs_that_computed(contents.runs));
  for (const auto& [scheme, use] : uses) {
    text += fmt::format(
        " For {} it took {}, with {} and {}, in a box |x| < L with damped edges and {}, up to {}.",
        counted(use.points, "collision"), scheme_in_words(scheme), use.dx.text("dx"),
        use.dt.text("dt"), use.half_width.text("L"), use.t_max.text("t"));
  }
  if (any_stops_early) {
    text += " Some collisions were allowed to end once their outcome was certain.";
  }
  return text + fmt::format(" The largest relative error of the energy was {:.1e}.", energy_error);
}

}  // namespace kinksweep
