#include "cli/agreement.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <optional>

#include "farm/wire.hpp"
#include "job/syntax/encoding.hpp"
#include "support/error.hpp"
#include "support/shell.hpp"
#include "support/version.hpp"
#include "sweep/planning.hpp"

namespace kinksweep {
namespace {

struct RankWork {
  std::string program;
  /// As typed; empty for a rerun.
  std::string job;
  /// Of the job's text. Only rank 0 has to see the file.
  std::optional<std::size_t> job_hash;
  std::string archive;
  std::string real_archive;
  /// The flags that say what is computed.
  std::string flags;
};

void each_field(Either<RankWork> auto& work, auto&& visit) {
  visit("program", work.program);
  visit("job", work.job);
  visit("job_hash", work.job_hash);
  visit("archive", work.archive);
  visit("real_archive", work.real_archive);
  visit("flags", work.flags);
}

std::optional<std::size_t> hash_of_job(const std::filesystem::path& file) {
  // A pipe can be read only once.
  if (std::error_code unknown; !is_regular_file(file, unknown)) {
    return std::nullopt;
  }
  try {
    return std::hash<std::string>()(read_text_file(file, "job file"));
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::string flags_of_work(const po::variables_map& arguments) {
  std::string flags;
  for (const char* name : {"failed", "undecided"}) {
    flags += arguments.contains(name) ? fmt::format(" --{}", name) : "";
  }
  for (const char* name : {"point", "set"}) {
    if (arguments.contains(name)) {
      for (const std::string& value : arguments[name].as<std::vector<std::string>>()) {
        flags += fmt::format(" --{} {}", name, shell_word(value));
      }
    }
  }
  return flags;
}

std::string command_of(const RankWork& work) {
  return work.job.empty() ? fmt::format("rerun {}{}", shell_word(work.archive), work.flags)
                          : fmt::format("run {} -o {}{}", shell_word(work.job),
                                        shell_word(work.archive), work.flags);
}

// Hosts may mount one folder in different places, so between them the typed names count too.
bool share_archive(const RankWork& one, const RankWork& other, bool on_one_host) {
  return one.real_archive == other.real_archive || (!on_one_host && one.archive == other.archive);
}

bool share_job(const RankWork& one, const RankWork& other) {
  return one.job_hash && other.job_hash ? one.job_hash == other.job_hash : one.job == other.job;
}

}  // namespace

std::string describe_work(const po::variables_map& arguments) {
  const auto word = [&](const char* name) {
    return arguments.contains(name) ? arguments[name].as<std::string>() : "";
  };
  RankWork work{.program = fmt::format("{} (commit {})", program_version(), program_commit()),
                .job = word("job"),
                .job_hash = hash_of_job(word("job")),
                .archive = word(arguments.contains("job") ? "output" : "archive"),
                .flags = flags_of_work(arguments)};
  if (work.archive.empty()) {
    work.archive = default_archive(work.job);
  }
  std::error_code unknown;
  work.real_archive =
      std::filesystem::weakly_canonical(std::filesystem::absolute(work.archive, unknown), unknown);
  return pack(work);
}

void require_agreement(const World& world, const std::vector<std::string>& descriptions) {
  const auto first = unpack<RankWork>(descriptions.front());
  for (int rank = 1; rank < std::ssize(descriptions); ++rank) {
    const auto work = unpack<RankWork>(descriptions[rank]);
    if (work.program != first.program) {
      throw InputError(
          fmt::format("{} runs kinksweep {}, but rank 0 runs {}; give all ranks one program",
                      world.name(rank), work.program, first.program));
    }
    const bool on_one_host = world.machines()[rank].host == world.machines().front().host;
    const bool has_same_job = share_job(work, first);
    if (has_same_job && work.flags == first.flags && share_archive(work, first, on_one_host)) {
      continue;
    }
    std::string difference =
        fmt::format("was given \"{}\", and rank 0 \"{}\"", command_of(work), command_of(first));
    if (command_of(work) == command_of(first)) {
      difference = has_same_job ? fmt::format("would write {}, and rank 0 {}", work.real_archive,
                                              first.real_archive)
                                : fmt::format("finds another text in {} than rank 0", work.job);
    }
    throw InputError(fmt::format(
        "the ranks disagree: {} {}. The ranks of one launch share one job and one archive; start "
        "a launch for each job, or put all the sweeps into one job",
        world.name(rank), difference));
  }
}

}  // namespace kinksweep
