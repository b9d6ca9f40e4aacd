// Preloaded into the ranks, this acts out what a cluster can do to them. Files in the working
// folder steer it:
//
//   hang.RANK.FUNCTION   the rank's main thread stays in that function until the file is removed,
//                        and says so with the file hanging.RANK.FUNCTION
//   spoil.RANK           the rank's writes through MPI-IO succeed, but store zeros
//   nfs                  every file system claims to be NFS
//   stale                reading past the head of a .h5 file fails as NFS does once another host has
//                        replaced it; with stale.once, only the next such read does

#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <linux/magic.h>
#include <mpi.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statfs.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

static const char* own_rank(void) {
  const char* names[] = {"OMPI_COMM_WORLD_RANK", "PMI_RANK", "PMIX_RANK"};
  for (int i = 0; i < 3; ++i) {
    if (getenv(names[i]) != NULL) {
      return getenv(names[i]);
    }
  }
  return "0";
}

static void note(const char* event, const char* function) {
  char name[100];
  snprintf(name, sizeof name, "%s.%s.%s", event, own_rank(), function);
  close(creat(name, 0666));
}

static bool hang_if_told(const char* function) {
  char order[100];
  snprintf(order, sizeof order, "hang.%s.%s", own_rank(), function);
  if (gettid() != getpid() || access(order, F_OK) != 0) {
    return false;
  }
  note("hanging", function);
  while (access(order, F_OK) == 0) {
    usleep(20000);
  }
  return true;
}

int MPI_Init_thread(int* argc, char*** argv, int required, int* provided) {
  hang_if_told(__func__);
  return PMPI_Init_thread(argc, argv, required, provided);
}

int MPI_Improbe(int source, int tag, MPI_Comm ranks, int* found, MPI_Message* message,
                MPI_Status* status) {
  hang_if_told(__func__);
  return PMPI_Improbe(source, tag, ranks, found, message, status);
}

int MPI_File_open(MPI_Comm ranks, const char* name, int mode, MPI_Info info, MPI_File* file) {
  hang_if_told(__func__);
  return PMPI_File_open(ranks, name, mode, info, file);
}

static bool is_told_to_spoil(void) {
  char order[100];
  snprintf(order, sizeof order, "spoil.%s", own_rank());
  return access(order, F_OK) == 0;
}

// A late write is also a wrong one, or no test could tell where it has landed.
int MPI_File_write_at(MPI_File file, MPI_Offset place, const void* data, int count,
                      MPI_Datatype type, MPI_Status* status) {
  if (!hang_if_told(__func__) && !is_told_to_spoil()) {
    return PMPI_File_write_at(file, place, data, count, type, status);
  }
  int size = 0;
  MPI_Type_size(type, &size);
  void* zeros = calloc(count, size);
  const int result = PMPI_File_write_at(file, place, zeros, count * size, MPI_BYTE, status);
  free(zeros);
  note("late", __func__);
  return result;
}

int MPI_File_close(MPI_File* file) {
  hang_if_told(__func__);
  return PMPI_File_close(file);
}

int MPI_Abort(MPI_Comm ranks, int code) {
  hang_if_told(__func__);
  return PMPI_Abort(ranks, code);
}

int MPI_Finalize(void) {
  hang_if_told(__func__);
  return PMPI_Finalize();
}

int fdatasync(int file) {
  hang_if_told(__func__);
  return (int)syscall(SYS_fdatasync, file);
}

int statfs(const char* path, struct statfs* facts) {
  const int result = (int)syscall(SYS_statfs, path, facts);
  if (result == 0 && access("nfs", F_OK) == 0 && facts->f_type != PROC_SUPER_MAGIC &&
      facts->f_type != TMPFS_MAGIC) {
    facts->f_type = NFS_SUPER_MAGIC;
  }
  return result;
}

// HDF5 2 has its users compiled for large files, which renames the call.
int statfs64(const char* path, struct statfs64* facts) {
  return statfs(path, (struct statfs*)facts);
}

static bool is_stale(int file, off_t place) {
  char link[100];
  char name[4096];
  snprintf(link, sizeof link, "/proc/self/fd/%d", file);
  const ssize_t size = place < 4096 ? 0 : readlink(link, name, sizeof name);
  if (size < 3 || memcmp(name + size - 3, ".h5", 3) != 0 ||
      (access("stale", F_OK) != 0 && unlink("stale.once") != 0)) {
    return false;
  }
  errno = ESTALE;
  return true;
}

ssize_t pread(int file, void* bytes, size_t count, off_t place) {
  return is_stale(file, place) ? -1 : syscall(SYS_pread64, file, bytes, count, place);
}

ssize_t pread64(int file, void* bytes, size_t count, off64_t place) {
  return pread(file, bytes, count, place);
}

ssize_t preadv64v2(int file, const struct iovec* parts, int count, off64_t place, int flags) {
  return is_stale(file, place) ? -1 : syscall(SYS_preadv2, file, parts, count, place, 0L, flags);
}

ssize_t read(int file, void* bytes, size_t count) {
  return is_stale(file, lseek(file, 0, SEEK_CUR)) ? -1 : syscall(SYS_read, file, bytes, count);
}
