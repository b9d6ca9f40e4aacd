#pragma once

#include "job/job.hpp"
#include "job/syntax/setting.hpp"

namespace kinksweep {

/// Checks a job's settings and multiplies out its sweeps. Leaves `text` and `overrides` empty.
/// Throws InputError.
Job plan_job(const Setting& document);

}  // namespace kinksweep
