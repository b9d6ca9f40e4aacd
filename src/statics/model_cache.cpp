#include "statics/model_cache.hpp"

#include <algorithm>
#include <deque>
#include <mutex>
#include <utility>

namespace kinksweep {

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
