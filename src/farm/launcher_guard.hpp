#pragma once

namespace kinksweep {

/// For a rank that is about to end its launch by force. The mpirun of Open MPI then waits for its
/// daemon on every host, and for a lost one that takes many minutes or for ever. So this leaves a
/// process behind that makes it give up, should it outlive the rank by more than a few seconds.
/// It does nothing unless that mpirun has started this rank, on its own host.
void guard_against_hung_launcher();

}  // namespace kinksweep
