#pragma once

#include <map>
#include <mutex>

namespace kinksweep {

/// Values that are slow to compute, kept for as long as the cache lives. Any thread may use it.
/// A value must follow from its key alone, so that it does not matter who asks first.
template <class Key, class Value>
class Cache {
 public:
  /// What `make()` returns. It runs unlocked, since one value may need another.
  template <class Make>
  const Value& get(const Key& key, Make make) const {
    std::unique_lock lock(mutex_);
    if (const auto found = values_.find(key); found != values_.end()) {
      return found->second;
    }
    lock.unlock();
    Value value = make();
    lock.lock();
    return values_.try_emplace(key, std::move(value)).first->second;
  }

 private:
  mutable std::mutex mutex_;
  mutable std::map<Key, Value> values_;
};

}  // namespace kinksweep
