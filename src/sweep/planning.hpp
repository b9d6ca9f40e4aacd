#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "archive/reader.hpp"

// What a run or a rerun will do, worked out without MPI and without writing.
// Refusals are InputErrors.

namespace kinksweep {

/// The archive as a command is about to write it.
struct RunPlan {
  Contents contents;
  Target target = Target::sweep;
  bool master_writes = false;
  /// False if the archive can stay as it is.
  bool writes = true;
  std::vector<std::string> notes;
  /// How many scans the archive had, if the job has none of them.
  std::int64_t strangers = 0;
};

struct RerunRequest {
  bool failed = false;
  bool undecided = false;
  std::vector<std::int64_t> points;
  std::vector<std::string> overrides;
};

/// NAME.h5 in the working directory, for the job NAME.toml.
std::filesystem::path default_archive(const std::filesystem::path& job_file);

/// The real, absolute path of an archive that exists or can be created.
std::filesystem::path resolve_archive(const std::filesystem::path& archive);

/// Adds the job's new scans and points, and drops the fits that they outdate.
RunPlan plan_run(Contents stored, const Job& job);

/// The same for an archive that may not exist yet. Unless the user has named it, a job that shares
/// no scan with it is warned of. With nothing else to do, a run checks every series.
RunPlan plan_run_into(const std::filesystem::path& archive, bool is_named, const Job& job,
                      SeriesCheck check);

/// Opens a rerun of the chosen points, or goes on with the open one if it is the same.
RunPlan plan_rerun(const std::filesystem::path& archive, const RerunRequest& request,
                   SeriesCheck check);

/// Ends the open rerun: its finished points replace the old ones, and their scans are fitted again.
void merge_rerun(Contents& contents);

/// Throws if some points are so damaged that only a repair helps.
void require_mendable(const Contents& contents, const std::filesystem::path& archive);

/// Throws if the archive could grow past limits::archive_bytes.
void require_size_within_limit(const Contents& contents);

}  // namespace kinksweep
