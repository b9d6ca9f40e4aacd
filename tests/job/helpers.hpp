#pragma once

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "job/job.hpp"
#include "support/error.hpp"

namespace kinksweep {

/// The message of the InputError that `action` throws, or "accepted".
template <typename Action>
std::string refusal(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

/// Four lines, so that what a test appends starts on line 5.
inline const std::string small_sweep = "[[sweep]]\na2 = 1.5\nc2 = 7\nv0 = 0.25\n";

inline Job job_of(const std::string& text, const std::vector<std::string>& overrides = {}) {
  return parse_job(text, "job.toml", overrides);
}

inline std::string job_refusal(const std::string& text,
                               const std::vector<std::string>& overrides = {}) {
  return refusal([&] { job_of(text, overrides); });
}

/// A message that starts with its place and holds its cause and its mend.
inline auto says(const std::string& place, const std::string& cause, const std::string& mend) {
  return testing::AllOf(testing::StartsWith(place + ": "), testing::HasSubstr(cause),
                        testing::HasSubstr(mend), testing::Not(testing::HasSubstr("\n")));
}

}  // namespace kinksweep
