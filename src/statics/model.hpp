#pragma once

#include <memory>
#include <utility>

#include "model/catalog.hpp"
#include "model/force_fit/lattice_forces.hpp"
#include "model/vacua.hpp"
#include "statics/static_kink.hpp"
#include "support/cache.hpp"

namespace kinksweep {

/// Owns what the collisions of one ModelSpec share: the potential, and the kinks and forces that
/// have been found in it. Any thread may use it.
class Model {
 public:
  /// Throws KeyError, as define_model does.
  explicit Model(const ModelSpec& spec) : Model(define_model(spec)) {}

  [[nodiscard]] const Potential& potential() const { return *potential_; }
  [[nodiscard]] const LatticeForces& forces() const { return forces_; }

  /// The kink that a pair is made of.
  [[nodiscard]] const StaticKink& kink() const { return *kink_; }
  /// The kink between any two neighbouring vacua, which may be rounded. Throws KeyError.
  [[nodiscard]] const StaticKink& kink_between(double low, double high) const;

 private:
  explicit Model(const ModelDefinition& definition);

  std::shared_ptr<const Potential> potential_;
  Vacua vacua_;
  std::shared_ptr<const StaticKink> kink_;
  LatticeForces forces_;
  Cache<std::pair<double, double>, std::shared_ptr<const StaticKink>> other_kinks_;
};

std::shared_ptr<const Model> make_model(const ModelSpec& spec);

/// make_model, remembering the last few, since a model from a formula is slow to build.
/// Any thread may call it.
std::shared_ptr<const Model> cached_model(const ModelSpec& spec);

}  // namespace kinksweep
