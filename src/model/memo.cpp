#include "model/memo.hpp"

#include <utility>

namespace kinksweep {

const void* Memo::find(const std::string& key,
                       const std::function<std::shared_ptr<const void>()>& make) const {
  std::unique_lock lock(mutex_);
  if (const auto found = values_.find(key); found != values_.end()) {
    return found->second.get();
  }
  // One value may need another.
  lock.unlock();
  std::shared_ptr<const void> value = make();
  lock.lock();
  return values_.try_emplace(key, std::move(value)).first->second.get();
}

}  // namespace kinksweep
