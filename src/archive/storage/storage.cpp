#include "archive/storage/storage.hpp"

#include <algorithm>

#if H5_VERSION_GE(1, 13, 0)
#include <H5FDdevelop.h>
#endif

namespace kinksweep::hdf5 {
namespace {

constexpr const char* driver_name = "kinksweep";

struct StorageFile {
  H5FD_t base;
  Storage* storage;
};

Storage& storage_of(const H5FD_t* file) {
  return *reinterpret_cast<const StorageFile*>(file)->storage;
}

H5FD_t* open_storage(const char* /*name*/, unsigned /*flags*/, hid_t access, haddr_t /*limit*/) {
  const auto* wanted = static_cast<const StorageFile*>(H5Pget_driver_info(access));
  return wanted == nullptr ? nullptr : &(new StorageFile{{}, wanted->storage})->base;
}

herr_t close_storage(H5FD_t* file) {
  delete reinterpret_cast<StorageFile*>(file);
  return 0;
}

herr_t read_storage(H5FD_t* file, H5FD_mem_t /*kind*/, hid_t /*transfer*/, haddr_t address,
                    std::size_t size, void* bytes) {
  try {
    storage_of(file).read(address, {static_cast<char*>(bytes), size});
    return 0;
  } catch (...) {
    return -1;
  }
}

herr_t write_storage(H5FD_t* file, H5FD_mem_t /*kind*/, hid_t /*transfer*/, haddr_t address,
                     std::size_t size, const void* bytes) {
  Storage& storage = storage_of(file);
  try {
    if (!storage.failure) {
      storage.write(address, {static_cast<const char*>(bytes), size});
    }
  } catch (...) {
    storage.failure = std::current_exception();
  }
  return 0;
}

H5FD_class_t storage_driver() {
  H5FD_class_t driver{};
#if H5_VERSION_GE(1, 13, 2)
  driver.version = H5FD_CLASS_VERSION;
#endif
#if H5_VERSION_GE(1, 13, 0)
  // From the range that HDF5 leaves for private use.
  driver.value = 511;
#endif
  driver.name = driver_name;
  driver.maxaddr = haddr_t{1} << 62;
  driver.fc_degree = H5F_CLOSE_WEAK;
  driver.fapl_size = sizeof(StorageFile);
  driver.open = open_storage;
  driver.close = close_storage;
  driver.read = read_storage;
  driver.write = write_storage;
  driver.query = [](const H5FD_t*, unsigned long* features) -> herr_t {
    *features = 0;
    return 0;
  };
  driver.alloc = [](H5FD_t* file, H5FD_mem_t kind, hid_t, hsize_t size) -> haddr_t {
    return storage_of(file).allocate(size, kind == H5FD_MEM_DRAW);
  };
  driver.get_eoa = [](const H5FD_t* file, H5FD_mem_t) -> haddr_t { return storage_of(file).end(); };
  driver.get_eof = driver.get_eoa;
  driver.set_eoa = [](H5FD_t*, H5FD_mem_t, haddr_t) -> herr_t { return 0; };
  const H5FD_mem_t values_apart[] = H5FD_FLMAP_DICHOTOMY;
  std::ranges::copy(values_apart, driver.fl_map);
  return driver;
}

Handle access_through(Storage& storage) {
  constexpr std::string_view action = "set up HDF5";
  initialize();
  static const H5FD_class_t driver = storage_driver();
  static const hid_t registered = H5FDregister(&driver);
  const StorageFile wanted{{}, &storage};
  Handle access(H5Pcreate(H5P_FILE_ACCESS), action);
  hdf5::check(H5Pset_driver(access, registered, &wanted), action);
  // The earliest superblock has no flag that a kill could leave set.
  hdf5::check(H5Pset_libver_bounds(access, H5F_LIBVER_EARLIEST, H5F_LIBVER_LATEST), action);
  return access;
}

}  // namespace

Handle create_file_in(Storage& storage) {
  return {H5Fcreate(driver_name, H5F_ACC_TRUNC, H5P_DEFAULT, access_through(storage)),
          "create the file"};
}

Handle open_file_in(Storage& storage) {
  return {H5Fopen(driver_name, H5F_ACC_RDONLY, access_through(storage)), "open the file"};
}

}  // namespace kinksweep::hdf5
