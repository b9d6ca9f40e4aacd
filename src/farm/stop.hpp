#pragma once

namespace kinksweep {

/// From now on SIGUSR1, SIGTERM and SIGINT ask for a clean stop, however often they come.
void catch_stop_signals();

/// From now on a limit on file size fails the write, with a message, and does not end the process.
void catch_file_size_limit();

/// The same as such a signal, for a rank that hears of one from another.
void request_stop();

bool stop_signalled();

}  // namespace kinksweep
