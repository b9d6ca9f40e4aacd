#pragma once

#include "archive/contents.hpp"
#include "archive/hdf5.hpp"

namespace kinksweep {

/// Writes the scans as the table `group`.
void write_scans(hid_t file, const std::string& group, const Contents& contents);

/// Fills contents.scans, from the backup where a row is damaged.
void read_scans(hid_t file, Contents& contents);

/// Writes /windows and /fits.
void write_analyses(hid_t file, const Contents& contents);

/// Gives the scans their analyses; none if any row of them is damaged.
void read_analyses(hid_t file, Contents& contents);

}  // namespace kinksweep
