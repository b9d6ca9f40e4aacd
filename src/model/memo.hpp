#pragma once

#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <string>

namespace kinksweep {

/// Values that are slow to compute, kept for as long as their owner lives. Any thread may use it.
/// A value must follow from its key alone, so that it does not matter who asks first.
class Memo {
 public:
  Memo() = default;
  /// A copy starts empty, since values may refer to the owner.
  Memo(const Memo& /*other*/) {}
  Memo& operator=(const Memo&) = delete;

  /// What `make()` returns. A key always stands for the same type.
  template <class Make>
  const auto& get(const std::string& key, Make make) const {
    using Value = decltype(make());
    return *static_cast<const Value*>(
        find(key, [&] { return std::make_shared<const Value>(make()); }));
  }

 private:
  const void* find(const std::string& key,
                   const std::function<std::shared_ptr<const void>()>& make) const;

  mutable std::mutex mutex_;
  mutable std::map<std::string, std::shared_ptr<const void>> values_;
};

}  // namespace kinksweep
