#pragma once

namespace kinksweep {

/// Double-precision multiply-adds a second on one core, with nothing else to do.
double peak_operation_rate();

}  // namespace kinksweep
