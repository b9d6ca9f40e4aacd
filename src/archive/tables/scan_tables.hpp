#pragma once

#include "archive/contents.hpp"
#include "archive/hdf5/hdf5.hpp"

namespace kinksweep {

/// Writes the scans as the table `group`.
void write_scans(hid_t file, const std::string& group, const Contents& contents);

/// Empty where a row is damaged.
using ScanRows = std::vector<std::optional<ScanRecord>>;
ScanRows read_scan_table(hid_t file, const std::string& group);

struct ScanCopies {
  ScanRows first;
  ScanRows backup;
};

/// Fills contents.scans, from the backup where a row is damaged. A scan that is damaged in both is
/// an error, unless `salvaging`.
void merge_scans(ScanCopies copies, bool salvaging, Contents& contents);

inline bool is_lost(const ScanRecord& record) { return record.scan.model.name.empty(); }

/// Writes /windows, /changes and /fits.
void write_analyses(hid_t file, const Contents& contents);

/// Gives the scans their analyses; none if any row of them is damaged.
void read_analyses(hid_t file, Contents& contents);

}  // namespace kinksweep
