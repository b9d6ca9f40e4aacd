#include "archive/repair.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <memory>
#include <stdexcept>

#include "archive/builder.hpp"
#include "archive/storage/layout.hpp"
#include "archive/storage/replacement.hpp"
#include "archive/storage/storage.hpp"

namespace kinksweep {
namespace {

/// A damaged file as HDF5 should see it: endless, and with these parts of its structure put back.
class PatchedFile final : public hdf5::Storage {
 public:
  PatchedFile(const Descriptor& file, std::vector<StructurePart> parts)
      : file_(file), parts_(std::move(parts)) {}

  [[nodiscard]] std::uint64_t end() const override { return std::uint64_t{1} << 60; }

  void read(std::uint64_t address, std::span<char> bytes) override {
    file_.read(address, bytes);
    for (const StructurePart& part : parts_) {
      const std::uint64_t first = std::max(address, part.address);
      const std::uint64_t last = std::min(address + bytes.size(), part.address + part.bytes.size());
      if (first < last) {
        part.bytes.copy(&bytes[first - address], last - first, first - part.address);
      }
    }
  }

  std::uint64_t allocate(std::uint64_t /*size*/, bool /*for_values*/) override {
    return HADDR_UNDEF;
  }
  void write(std::uint64_t /*address*/, std::span<const char> /*bytes*/) override {
    throw std::logic_error("a damaged file is only read");
  }

 private:
  const Descriptor& file_;
  std::vector<StructurePart> parts_;
};

// Without the head, the last copy in the file is the newest.
std::vector<StructurePart> find_structure_copy(const Descriptor& file) {
  const std::optional<Layout> layout = read_layout(file);
  if (layout) {
    return read_structure_copy(file, layout->copy_address).value_or(std::vector<StructurePart>());
  }
  for (std::uint64_t address = next_page(file.size()); address > 0; address -= page_bytes) {
    if (auto parts = read_structure_copy(file, address)) {
      return std::move(*parts);
    }
  }
  return {};
}

/// One way to read a damaged file, and what it yields.
struct Salvage {
  std::unique_ptr<PatchedFile> patched;
  std::unique_ptr<ArchiveReader> reader;
  Contents contents;

  /// Results count for more than plans, and those for more than the rest.
  [[nodiscard]] auto worth() const {
    return std::tuple(std::ranges::count_if(contents.points, &Point::finished) +
                          std::ranges::count_if(contents.rerun, &Point::finished),
                      std::ssize(contents.points) - std::ssize(contents.lost_points),
                      -std::ssize(contents.damaged_parts));
  }
};

Salvage salvage(const std::filesystem::path& path, const Descriptor& file,
                std::vector<StructurePart> parts) {
  Salvage found{std::make_unique<PatchedFile>(file, std::move(parts))};
  try {
    found.reader = std::make_unique<ArchiveReader>(path, hdf5::open_file_in(*found.patched));
    found.contents = found.reader->contents(SeriesCheck::all);
  } catch (const std::runtime_error&) {
    found.contents = {};
  }
  return found;
}

// Ids are row numbers, so the points and scans after a forgotten one move up.
void drop_lost_points(Contents& contents) {
  std::erase_if(contents.points, [](const Point& point) { return point.plan.scan < 0; });
  std::map<std::int64_t, std::int64_t> new_scans;
  std::map<std::int64_t, std::int64_t> new_ids;
  for (const Point& point : contents.points) {
    new_scans[point.plan.scan] = 0;
    new_ids.emplace(point.id, std::ssize(new_ids));
  }
  std::vector<ScanRecord> scans;
  for (auto& [old_id, new_id] : new_scans) {
    new_id = std::ssize(scans);
    scans.push_back(std::move(contents.scans[old_id]));
    scans.back().analysis.reset();
  }
  contents.scans = std::move(scans);
  for (Point& point : contents.points) {
    point.series_elsewhere = point.series_elsewhere.value_or(SeriesPlace{Target::sweep, point.id});
  }
  for (const Target target : {Target::sweep, Target::rerun}) {
    for (Point& point : contents.points_of(target)) {
      if (new_ids.contains(point.id) && point.plan.scan >= 0) {
        point.id = new_ids.at(point.id);
        point.plan.scan = new_scans.at(point.plan.scan);
      } else {
        point = {};
      }
    }
  }
  contents.lost_points.clear();
}

// A repair that was killed has left a name for this same file.
std::filesystem::path keep_original(const std::filesystem::path& path) {
  std::filesystem::path kept = path.string() + ".damaged";
  for (int number = 2; exists(kept) && !equivalent(kept, path); ++number) {
    kept = fmt::format("{}.damaged.{}", path.string(), number);
  }
  if (!exists(kept)) {
    std::error_code unsupported;
    create_hard_link(path, kept, unsupported);
    if (unsupported) {
      copy_file(path, kept);
      inherit_rights(path, Descriptor(kept, O_RDONLY));
    }
  }
  return kept;
}

}  // namespace

std::optional<Repair> repair_archive(OwnedArchive& archive) {
  const std::filesystem::path& path = archive.path();
  Repair repair;
  try {
    if (!has_damage(read_archive(path, SeriesCheck::all))) {
      return std::nullopt;
    }
  } catch (const DamageError&) {
    repair.damaged_parts.emplace_back("the file's structure, or its end");
  }
  const Descriptor file(archive.check(), O_RDONLY);
  // The copy lacks what a user has added since the last build, so it is the second choice.
  Salvage as_it_is = salvage(path, file, {});
  Salvage patched =
      repair.damaged_parts.empty() ? Salvage{} : salvage(path, file, find_structure_copy(file));
  Salvage& best = patched.worth() > as_it_is.worth() ? patched : as_it_is;

  Contents& contents = best.contents;
  repair.damaged_parts.insert(repair.damaged_parts.end(), contents.damaged_parts.begin(),
                              contents.damaged_parts.end());
  repair.forgotten_points = std::ssize(contents.lost_points);
  const auto ids = points_by_scan(contents);
  if (repair.forgotten_points > 0 ||
      std::ranges::any_of(ids, [](const auto& of_scan) { return of_scan.empty(); })) {
    drop_lost_points(contents);
  }
  for (const Point& point : contents.points) {
    if (point.damaged) {
      repair.points_to_compute.push_back(point.id);
    }
  }
  repair.original = keep_original(archive.check());
  if (contents.points.empty()) {
    remove(path);
  } else {
    build_archive_from(*best.reader, archive, contents);
    repair.contents = std::move(contents);
  }
  return repair;
}

}  // namespace kinksweep
