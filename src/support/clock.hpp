#pragma once

namespace kinksweep {

/// Since the program started.
double elapsed_seconds();

/// The processor time of the calling thread.
double thread_seconds();

}  // namespace kinksweep
