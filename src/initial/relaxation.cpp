#include "initial/relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "initial/graded_mesh.hpp"
#include "support/error.hpp"
#include "support/jet.hpp"
#include "support/missing.hpp"

// The field solves (1 − v²) φ″ = V′(φ) + Σ aᵢ wᵢ(x), with each kink crossing its barrier at its
// position. The force aᵢ wᵢ holds kink i there. It has the shape of the kink's zero mode, as the
// inertia of an accelerating kink has, so that letting go shakes off next to no radiation.
//
// φ is a blend of the free kinks, known exactly, plus a small correction: the cubic spline that
// makes the equation hold at the nodes of a graded mesh.

namespace kinksweep {
namespace {

// Halving it moves the force between two kinks by about 1e-4 of itself.
constexpr double relaxation_fineness = 0.02;
// The correction has faded this many times the length of the row of kinks outside it.
constexpr double relaxation_margin = 30;
// In units of a kink's height: the longest step of Newton's method, and the one that ends it.
constexpr double longest_step = 0.1;
constexpr double last_step = 1e-11;
constexpr int most_iterations = 200;
// The rate is a difference over this many widths of a kink, in time.
constexpr double rate_interval = 0.05;

// Calls visit(kink, weight) for the one or two kinks that x lies beside. The weights add up to 1,
// and pass smoothly from each kink to the next.
template <class Visit>
void each_neighbour(const std::vector<Kink>& kinks, double x, double t, Visit visit) {
  const auto place = [t](const Kink& kink) { return kink.position + kink.velocity * t; };
  const auto next = std::ranges::upper_bound(kinks, x, {}, place);
  if (next == kinks.begin() || next == kinks.end()) {
    visit(next == kinks.begin() ? kinks.front() : kinks.back(), Jet{1});
    return;
  }
  const double gap = place(*next) - place(*(next - 1));
  const Jet y{(x - place(*(next - 1))) / gap, 1 / gap};
  const Jet step = y * y * y * (Jet{10} + y * (Jet{6} * y - Jet{15}));
  visit(*(next - 1), Jet{1} - step);
  visit(*next, step);
}

Jet kink_jet(const Kink& kink, double x, double t) {
  const double gamma = lorentz_factor(kink.velocity);
  const double field = kink.field(x, t);
  return {field, kink.direction * gamma * kink.at_rest->gradient(kink.along(x, t)),
          gamma * gamma * kink.at_rest->potential().slope(field)};
}

// The correction at one time.
class Correction {
 public:
  Correction(const std::vector<Kink>& kinks, double t)
      : potential_(&kinks.front().at_rest->potential()),
        mesh_(graded_mesh(kinks, relaxation_fineness,
                          relaxation_margin * (kinks.back().position - kinks.front().position),
                          t)) {
    for (const double x : mesh_.x) {
      Node& node = nodes_.emplace_back();
      each_neighbour(kinks, x, t, [&](const Kink& kink, const Jet& weight) {
        node.blend = node.blend + weight * kink_jet(kink, x, t);
        node.stiffness += weight.value * (1 - kink.velocity * kink.velocity);
      });
    }
    nodes_.front().is_held = nodes_.back().is_held = true;
    for (std::size_t i = 0; i < kinks.size(); ++i) {
      nodes_[mesh_.centers[i]].is_held = true;
      holds_.push_back(hold_on(kinks, i, t));
    }
    solve(std::abs(kinks.front().after().field - kinks.front().before().field));
  }

  [[nodiscard]] double at(double x) const {
    const auto next = std::ranges::upper_bound(mesh_.x, x);
    if (next == mesh_.x.begin() || next == mesh_.x.end()) {
      return 0;
    }
    const Node& left = nodes_[next - mesh_.x.begin() - 1];
    const Node& right = nodes_[next - mesh_.x.begin()];
    const double h = *next - *(next - 1);
    const double a = (*next - x) / h;
    const double b = 1 - a;
    return a * left.value + b * right.value -
           a * b * h * h / 6 * ((1 + a) * left.bend + (1 + b) * right.bend);
  }

 private:
  struct Node {
    Jet blend;
    /// 1 − v²
    double stiffness = 0;
    /// Σ aᵢ wᵢ
    double force = 0;
    /// The correction, and the second derivative that the equation gives it.
    double value = 0;
    double bend = 0;
    bool is_held = false;
  };

  /// A force at each node. It pushes a kink as hard as a unit jump in the slope at its centre does.
  using Hold = std::vector<double>;

  // The zero mode is cut off towards the nearest neighbour, which has a force of its own.
  [[nodiscard]] Hold hold_on(const std::vector<Kink>& kinks, std::size_t i, double t) const {
    const double center = mesh_.x[mesh_.centers[i]];
    double range = infinity;
    for (const std::size_t other : {i - 1, i + 1}) {
      if (other < kinks.size()) {
        range = std::min(range, std::abs(mesh_.x[mesh_.centers[other]] - center) / 2);
      }
    }
    const auto zero_mode = [&](double x) {
      return kinks[i].at_rest->gradient(kinks[i].along(x, t));
    };
    Hold hold(nodes_.size());
    double work = 0;
    for (std::size_t j = 1; j + 1 < nodes_.size(); ++j) {
      const double mode = zero_mode(mesh_.x[j]);
      hold[j] = mode * std::exp(-std::pow((mesh_.x[j] - center) / range, 2));
      work += hold[j] * mode / nodes_[j].stiffness * (mesh_.x[j + 1] - mesh_.x[j - 1]) / 2;
    }
    const double scale = zero_mode(center) / work;
    for (double& force : hold) {
      force *= scale;
    }
    return hold;
  }

  void set_bends() {
    for (Node& node : nodes_) {
      node.bend = (potential_->slope(node.blend.value + node.value) + node.force) / node.stiffness -
                  node.blend.second;
    }
  }

  // How much the spline's slope jumps at node j.
  [[nodiscard]] double slope_jump(std::size_t j) const {
    double jump = 0;
    for (const std::size_t k : {j - 1, j + 1}) {
      const double h = std::abs(mesh_.x[k] - mesh_.x[j]);
      jump +=
          (nodes_[k].value - nodes_[j].value) / h - h * (nodes_[k].bend + 2 * nodes_[j].bend) / 6;
    }
    return jump;
  }

  // Newton's step towards no jump at the free nodes, by elimination down the three diagonals.
  [[nodiscard]] std::vector<double> newton_step() const {
    std::vector<double> response;
    for (const Node& node : nodes_) {
      response.push_back(potential_->curvature(node.blend.value + node.value) / node.stiffness);
    }
    std::vector<double> step(nodes_.size());
    std::vector<double> upper(nodes_.size());
    for (std::size_t j = 0; j < nodes_.size(); ++j) {
      if (!nodes_[j].is_held) {
        const double left = mesh_.x[j] - mesh_.x[j - 1];
        const double right = mesh_.x[j + 1] - mesh_.x[j];
        const double lower = 1 / left - left * response[j - 1] / 6;
        const double pivot =
            -1 / left - 1 / right - (left + right) * response[j] / 3 - lower * upper[j - 1];
        upper[j] = (1 / right - right * response[j + 1] / 6) / pivot;
        step[j] = (-slope_jump(j) - lower * step[j - 1]) / pivot;
      }
    }
    for (std::size_t j = nodes_.size() - 1; j-- > 0;) {
      step[j] -= upper[j] * step[j + 1];
    }
    return step;
  }

  // After each step, the jump that is left at a centre is spread into that kink's force.
  void solve(double height) {
    set_bends();
    for (int iteration = 0; iteration < most_iterations; ++iteration) {
      const std::vector<double> step = newton_step();
      const double size =
          std::abs(std::ranges::max(step, {}, [](double s) { return std::abs(s); }));
      for (std::size_t j = 0; j < nodes_.size(); ++j) {
        nodes_[j].value += step[j] * std::min(1.0, longest_step * height / size);
      }
      set_bends();
      if (iteration > 0 && size <= last_step * height &&
          std::ranges::all_of(nodes_, [](const Node& node) { return std::isfinite(node.bend); })) {
        return;
      }
      for (std::size_t i = 0; i < holds_.size(); ++i) {
        const double jump = slope_jump(mesh_.centers[i]);
        for (std::size_t j = 0; j < nodes_.size(); ++j) {
          nodes_[j].force += jump * holds_[i][j];
          nodes_[j].bend += jump * holds_[i][j] / nodes_[j].stiffness;
        }
      }
    }
    throw KeyError("kinks",
                   "the field between the long tails finds no equilibrium; start the kinks "
                   "further apart");
  }

  const Potential* potential_;
  GradedMesh mesh_;
  std::vector<Node> nodes_;
  std::vector<Hold> holds_;
};

}  // namespace

bool needs_relaxation(const std::vector<Kink>& kinks) {
  return std::any_of(kinks.begin() + 1, kinks.end(),
                     [](const Kink& kink) { return kink.before().mass == 0; });
}

std::function<double(double, double)> relaxed_field(const std::vector<Kink>& kinks) {
  const double interval = rate_interval * std::ranges::min(kinks, {}, &Kink::width).width();
  return [kinks, interval, earlier = Correction(kinks, -interval), now = Correction(kinks, 0),
          later = Correction(kinks, interval)](double x, double t) {
    double field = now.at(x);
    if (const double s = t / interval; s != 0) {
      const double ahead = later.at(x) - field;
      const double behind = earlier.at(x) - field;
      field += s * (ahead - behind + s * (ahead + behind)) / 2;
    }
    each_neighbour(kinks, x, t, [&](const Kink& kink, const Jet& weight) {
      field += weight.value * kink.field(x, t);
    });
    return field;
  };
}

}  // namespace kinksweep
