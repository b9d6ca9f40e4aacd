#include "archive/tables/user_items.hpp"

#include <fmt/format.h>

#include <functional>
#include <set>
#include <stdexcept>

#include "archive/format.hpp"

namespace kinksweep {
namespace {

std::vector<std::string> attribute_names(hid_t object) {
  std::vector<std::string> names;
  const auto add = [](hid_t, const char* name, const H5A_info_t*, void* list) -> herr_t {
    static_cast<std::vector<std::string>*>(list)->emplace_back(name);
    return 0;
  };
  hdf5::check(H5Aiterate2(object, H5_INDEX_NAME, H5_ITER_INC, nullptr, add, &names),
              "list attributes");
  return names;
}

// A reference is an address, which means nothing in the next build.
void copy_attribute(hid_t from, const std::string& name, hid_t to, const std::string& new_name) {
  const std::string action = "copy the attribute " + name;
  const hdf5::Handle source(H5Aopen(from, name.c_str(), H5P_DEFAULT), action);
  const hdf5::Handle type(H5Tcopy(hdf5::Handle(H5Aget_type(source), action)), action);
  if (H5Tdetect_class(type, H5T_REFERENCE) > 0) {
    return;
  }
  const hdf5::Handle space(H5Aget_space(source), action);
  const hdf5::Handle copy(H5Acreate2(to, new_name.c_str(), type, space, H5P_DEFAULT, H5P_DEFAULT),
                          action);
  std::vector<char> values(H5Tget_size(type) * H5Sget_simple_extent_npoints(space));
  if (!values.empty()) {
    hdf5::check(H5Aread(source, type, values.data()), action);
    hdf5::check(H5Awrite(copy, type, values.data()), action);
    H5Dvlen_reclaim(type, space, H5P_DEFAULT, values.data());
  }
}

void copy_member(hid_t from, const std::string& path, hid_t to, const std::string& new_path) {
  const std::string action = "copy " + path;
  H5L_info_t link{};
  hdf5::check(H5Lget_info(from, path.c_str(), &link, H5P_DEFAULT), action);
  if (link.type == H5L_TYPE_HARD) {
    hdf5::check(H5Ocopy(from, path.c_str(), to, new_path.c_str(), H5P_DEFAULT, H5P_DEFAULT),
                action);
    return;
  }
  std::vector<char> target(link.u.val_size);
  hdf5::check(H5Lget_val(from, path.c_str(), target.data(), target.size(), H5P_DEFAULT), action);
  hdf5::check(link.type == H5L_TYPE_SOFT
                  ? H5Lcreate_soft(target.data(), to, new_path.c_str(), H5P_DEFAULT, H5P_DEFAULT)
                  : H5Lcreate_ud(to, new_path.c_str(), link.type, target.data(), target.size(),
                                 H5P_DEFAULT, H5P_DEFAULT),
              action);
}

// The groups and datasets that the program wrote to this file, each group before its members.
std::set<std::string> own_paths(hid_t file) {
  std::set<std::string> paths = {"/backup",      "/center", "/center/field",
                                 "/center/time", "/state",  "/state/points"};
  std::vector<std::string> tables = {"/backup/points", "/backup/scans", "/fits",   "/points",
                                     "/runs",          "/scans",        "/windows"};
  if (format_version_of(file) > 1) {
    tables.emplace_back("/changes");
  }
  const bool has_rerun = hdf5::exists(file, "/rerun");
  if (has_rerun) {
    paths.insert({"/rerun", "/rerun/field"});
    tables.emplace_back("/rerun/points");
  }
  constexpr std::string_view count = "_rows";
  for (const std::string& column : listed_columns(file, "/points")) {
    if (column.ends_with(count)) {
      tables.push_back("/" + column.substr(0, column.size() - count.size()));
      if (has_rerun) {
        tables.push_back("/rerun" + tables.back());
      }
    }
  }
  for (const std::string& table : tables) {
    paths.insert(table);
    if (table != "/runs") {
      paths.insert(fmt::format("{}/{}", table, checksum_column));
    }
    for (const std::string& column : listed_columns(file, table)) {
      paths.insert(fmt::format("{}/{}", table, column));
    }
  }
  return paths;
}

class UserItemCopier {
 public:
  UserItemCopier(hid_t old_file, hid_t new_file, bool skip_damaged, std::vector<std::string>& notes)
      : old_(old_file), new_(new_file), skip_damaged_(skip_damaged), notes_(notes) {}

  void copy_all() {
    attempt("/", [this] {
      own_ = own_paths(old_);
      copy_from("/");
    });
  }

 private:
  void attempt(const std::string& path, const std::function<void()>& copy) {
    try {
      copy();
    } catch (const std::runtime_error& error) {
      if (!skip_damaged_) {
        throw std::runtime_error(
            fmt::format("{}; if it is damaged, run kinksweep verify --repair", error.what()));
      }
      notes_.push_back(fmt::format("anything of your own in {} is lost", path));
    }
  }

  void copy_from(const std::string& path) {
    const hdf5::Handle source = hdf5::open_object(old_, path);
    for (const std::string& name : attribute_names(source)) {
      if (!is_own_attribute(path, name)) {
        const hdf5::Handle target = hdf5::open_object(new_, path);
        const auto is_taken = [&](const std::string& other) {
          return hdf5::has_attribute(target, other.c_str());
        };
        copy_attribute(source, name, target, free_name(name, is_taken));
      }
    }
    if (H5Iget_type(source) != H5I_GROUP) {
      return;
    }
    const std::string folder = path == "/" ? path : path + "/";
    for (const std::string& name : hdf5::members(old_, path)) {
      const std::string member = folder + name;
      const auto is_taken = [&](const std::string& other) { return hdf5::exists(new_, other); };
      if (!own_.contains(member)) {
        attempt(member, [&] { copy_member(old_, member, new_, free_name(member, is_taken)); });
      } else if (is_taken(member)) {
        copy_from(member);
      }
    }
  }

  // The root has the job's numerics under the names of their columns.
  [[nodiscard]] bool is_own_attribute(const std::string& path, const std::string& name) const {
    if (path != "/") {
      return name == columns_attribute && format_version_of(old_) > 1 &&
             (path == "/runs" || own_.contains(fmt::format("{}/{}", path, checksum_column)));
    }
    const std::set<std::string> always = {"format",         "format_version", "program_version",
                                          "program_commit", "title",          "master_writes"};
    return always.contains(name) || (own_.contains("/backup/points/" + name) && name != "scan" &&
                                     name != "v0" && name != checksum_column);
  }

  std::string free_name(const std::string& name, const auto& is_taken) {
    std::string free = name;
    while (is_taken(free)) {
      free += "_user";
    }
    if (free != name) {
      notes_.push_back(
          fmt::format("your {} is now {}, since the archive needs that name", name, free));
    }
    return free;
  }

  hid_t old_;
  hid_t new_;
  bool skip_damaged_;
  std::vector<std::string>& notes_;
  std::set<std::string> own_;
};

}  // namespace

void copy_user_items(hid_t old_file, hid_t new_file, bool skip_damaged,
                     std::vector<std::string>& notes) {
  UserItemCopier(old_file, new_file, skip_damaged, notes).copy_all();
}

}  // namespace kinksweep
