#pragma once

#include "archive/contents.hpp"
#include "archive/hdf5/hdf5.hpp"

namespace kinksweep {

/// All that an archive holds but its series, with damaged rows noted. A table that cannot be read
/// at all is an error, unless `salvaging`: then it is noted too, and its backup stands in.
Contents read_tables(hid_t file, bool salvaging);

}  // namespace kinksweep
