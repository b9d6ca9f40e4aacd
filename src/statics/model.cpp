#include "statics/model.hpp"

#include <algorithm>
#include <deque>
#include <mutex>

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

std::shared_ptr<const Model> cached_model(const ModelSpec& spec) {
  using Entry = std::pair<ModelSpec, std::shared_ptr<const Model>>;
  constexpr std::size_t most_models = 16;
  static std::mutex mutex;
  static std::deque<Entry> recent;

  std::unique_lock lock(mutex);
  if (const auto found = std::ranges::find(recent, spec, &Entry::first); found != recent.end()) {
    return found->second;
  }
  lock.unlock();
  std::shared_ptr<const Model> model = make_model(spec);
  lock.lock();
  recent.emplace_front(spec, model);
  recent.resize(std::min(recent.size(), most_models));
  return model;
}

}  // namespace kinksweep
