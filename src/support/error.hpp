#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace kinksweep {

/// Bad input, found before any work starts. The message names the cause, the place and the mend.
/// Any other exception is an error at run time.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Bad input from a layer that knows which key is at fault, but not where the user wrote it.
class KeyError : public InputError {
 public:
  KeyError(std::string key, const std::string& message)
      : InputError(message), key_(std::move(key)) {}

  [[nodiscard]] const std::string& key() const { return key_; }

 private:
  std::string key_;
};

}  // namespace kinksweep
