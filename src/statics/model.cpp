#include "statics/model.hpp"

#include "model/landscape.hpp"

namespace kinksweep {

Model::Model(const ModelDefinition& definition)
    : potential_(definition.potential),
      kink_(std::make_shared<const StaticKink>(*this, vacua_.identified(definition.sector),
                                               definition.kink)),
      forces_(*potential_, kink_->sector()) {}

const StaticKink& Model::kink_between(double low, double high) const {
  if (kink_->sector().joins(low, high)) {
    return *kink_;
  }
  return *other_kinks_.get({low, high}, [&] {
    const Sector sector = vacua_.identified(find_sector(*potential_, low, high));
    return std::make_shared<const StaticKink>(*this, sector, nullptr);
  });
}

std::shared_ptr<const Model> make_model(const ModelSpec& spec) {
  return std::make_shared<const Model>(spec);
}

}  // namespace kinksweep
