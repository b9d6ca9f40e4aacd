#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "statics/static_kink.hpp"
#include "support/cache.hpp"

namespace kinksweep {

/// Remembers a slow function of a static kink, and perhaps of one number, for as long as the kink
/// lives. So a higher layer can keep its own results, such as the kink's modes.
template <class Value>
class KinkCache {
 public:
  /// As Cache::get.
  template <class Make>
  const Value& get(const StaticKink& kink, double argument, Make make) const {
    return cache_of(kink).get(argument, make);
  }
  template <class Make>
  const Value& get(const StaticKink& kink, Make make) const {
    return get(kink, 0, make);
  }

 private:
  const Cache<double, Value>& cache_of(const StaticKink& kink) const {
    const std::lock_guard lock(mutex_);
    const auto [entry, is_new] = caches_.try_emplace(kink.weak_from_this());
    if (is_new) {
      std::erase_if(caches_, [](const auto& other) { return other.first.expired(); });
    }
    return entry->second;
  }

  mutable std::mutex mutex_;
  mutable std::map<std::weak_ptr<const StaticKink>, Cache<double, Value>, std::owner_less<>>
      caches_;
};

}  // namespace kinksweep
