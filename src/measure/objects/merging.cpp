#include "measure/objects/merging.hpp"

#include <algorithm>

#include "initial/initial_data.hpp"
#include "measure/objects/oscillon_finder.hpp"

namespace kinksweep {
namespace {

/// The flanks of a wide bion may be rushing through the vacuum at this moment, far from its core.
/// This is its core with whatever adjoins that and is dense in a frame of that γ.
Interval body_around(Interval core, const Slice& slice, Interval searched, const Basin& basin,
                     double gamma = 1) {
  constexpr double flank_density = 0.2;
  const double dip = 3 * basin.length() / gamma;
  Interval body = core;
  for (const Interval& dense :
       dense_stretches(slice, searched, flank_density * basin.depth() * gamma * gamma, dip)) {
    body = dense.within(core.widened(dip)).length() >= 0 ? body.joined(dense) : body;
  }
  return body;
}

class Merger {
 public:
  Merger(const Slice& slice, Interval room, std::optional<double> binding_share,
         std::vector<Lump>& lumps)
      : slice_(slice), room_(room), binding_share_(binding_share), lumps_(lumps) {}

  void run() {
    while (join_closest()) {
    }
    for (std::size_t index = 0; index < lumps_.size(); ++index) {
      weigh_with_flanks(lumps_[index], bounds(index, index));
    }
  }

 private:
  /// Half way to the neighbours of the lumps from `first` to `last`.
  [[nodiscard]] Interval bounds(std::size_t first, std::size_t last) const {
    return {first == 0 ? room_.from : gap(first - 1, first).middle(),
            last + 1 == lumps_.size() ? room_.to : gap(last, last + 1).middle()};
  }

  [[nodiscard]] Interval gap(std::size_t first, std::size_t last) const {
    return {lumps_[first].core.to, lumps_[last].core.from};
  }

  void weigh_with_flanks(Lump& lump, Interval room) const {
    lump.weigh(slice_, room);
    if (lump.is_kink() || !lump.is_strong) {
      return;
    }
    const Basin& basin = *lump.left;
    const Interval searched = lump.extent.widened(2 * lump.extent.length()).within(room);
    const Interval body = body_around(lump.core, slice_, searched, basin,
                                      lorentz_factor(slice_.content(lump.core).velocity()));
    const double gamma = lorentz_factor(lump.content.velocity());
    const double tail = least_oscillon_radius(basin) / 2;
    lump.radius_left = std::max(lump.radius_left, gamma * (lump.core.from - body.from) + tail);
    lump.radius_right = std::max(lump.radius_right, gamma * (body.to - lump.core.to) + tail);
    lump.weigh(slice_, room);
  }

  [[nodiscard]] Lump joined(std::size_t first, std::size_t last) const {
    const Lump& left = lumps_[first];
    const Lump& right = lumps_[last];
    Lump lump = left.is_kink() ? left : right;
    lump.core = left.core.joined(right.core);
    if (left.left->id() == right.right->id()) {
      lump = oscillon_in(left.left, lump.core);
      for (const Lump* part : {&left, &right}) {
        const double inset_left = part->core.from - lump.core.from;
        const double inset_right = lump.core.to - part->core.to;
        lump.radius_left = std::max(lump.radius_left, part->radius_left - inset_left);
        lump.radius_right = std::max(lump.radius_right, part->radius_right - inset_right);
      }
      lump.binding = std::max(left.binding, right.binding);
      lump.is_strong = left.is_strong || right.is_strong;
    }
    lump.weigh(slice_, bounds(first, last));
    return lump;
  }

  [[nodiscard]] bool belong_together(std::size_t first, std::size_t last) const {
    const Lump& left = lumps_[first];
    const Lump& right = lumps_[last];
    if (left.direction * right.direction > 0) {
      return false;
    }
    if (!left.is_kink() && !right.is_kink() && (left.is_strong || right.is_strong)) {
      const Basin& basin = *left.left;
      if (body_around(left.core, slice_, gap(first, last), basin).to >=
          body_around(right.core, slice_, gap(first, last), basin).from) {
        return true;
      }
    }
    const auto core_length_of = [&](const Lump& lump, int facing) {
      return lump.is_kink() ? lump.side(facing).core_length : 2 * lump.left->length();
    };
    const double touching = core_length_of(left, 1) + core_length_of(right, -1);
    const bool may_bind = binding_share_ && left.is_kink() && right.is_kink();
    if (!may_bind && gap(first, last).length() > touching) {
      return false;
    }
    const Content both = joined(first, last).content;
    return gap(first, last).length() * lorentz_factor(both.velocity()) < touching ||
           (may_bind && both.rest_energy() + 2 * left.side(-1).energy_beyond <
                            *binding_share_ * 2 * left.mass());
  }

  // Neighbours are candidates, and so are neighbouring kinks with only oscillons between them.
  bool join_closest() {
    std::optional<std::pair<std::size_t, std::size_t>> best;
    const auto consider = [&](std::size_t first, std::size_t last) {
      if ((!best || gap(first, last).length() < gap(best->first, best->second).length()) &&
          belong_together(first, last)) {
        best = {first, last};
      }
    };
    std::optional<std::size_t> last_kink;
    for (std::size_t index = 0; index < lumps_.size(); ++index) {
      if (index > 0) {
        consider(index - 1, index);
      }
      if (lumps_[index].is_kink()) {
        if (last_kink && *last_kink + 1 < index) {
          consider(*last_kink, index);
        }
        last_kink = index;
      }
    }
    if (best) {
      lumps_[best->first] = joined(best->first, best->second);
      lumps_.erase(lumps_.begin() + best->first + 1, lumps_.begin() + best->second + 1);
    }
    return best.has_value();
  }

  const Slice& slice_;
  Interval room_;
  std::optional<double> binding_share_;
  std::vector<Lump>& lumps_;
};

}  // namespace

void merge_and_weigh(std::vector<Lump>& lumps, const Slice& slice, Interval room,
                     std::optional<double> binding_share) {
  Merger(slice, room, binding_share, lumps).run();
}

}  // namespace kinksweep
