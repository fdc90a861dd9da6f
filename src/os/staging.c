#include "os/staging.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "os/file.h"

/* Linux itself follows at most 40 symbolic links in a path. */
enum {
  MAX_SYMBOLIC_LINKS = 40,
  MAX_NAME_TRIES = 10000,
  MAX_OPEN_FOLDERS = 8,
  PERMISSION_BITS = 0777
};

rcv_status rcv_check_written(int failure, rcv_error *error) {
  if (failure == ENOMEM) return RCV_FAIL_MEMORY(error);
  return failure ? rcv_fail_system(error, "cannot write", failure) : RCV_OK;
}

int rcv_write_and_close(int file, const uint8_t *data, size_t size) {
  int failure = 0;
  for (size_t done = 0; done < size && !failure;) {
    const ssize_t count = write(file, data + done, size - done);
    if (count > 0)
      done += (size_t)count;
    else if (count == 0 || errno != EINTR)
      failure = count == 0 ? ENOSPC : errno;
  }
  /* A network file system may report a full disk only here. */
  return close(file) != 0 && !failure ? errno : failure;
}

/* Returns the length of a path's folder, including its last slash, or 0 for a bare name. */
static size_t folder_length(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? (size_t)(slash + 1 - path) : 0;
}

static int follow_link(char path[PATH_MAX]) {
  char link[PATH_MAX];
  const ssize_t length = readlink(path, link, sizeof link);
  if (length <= 0) return length < 0 ? errno : ENOENT;
  const size_t kept = link[0] == '/' ? 0 : folder_length(path);
  if (kept + (size_t)length >= PATH_MAX) return ENAMETOOLONG;
  memcpy(path + kept, link, (size_t)length);
  path[kept + (size_t)length] = '\0';
  return 0;
}

int rcv_staged_find_target(rcv_staged *staged, const char *path) {
  char *target = staged->target;
  if (snprintf(target, PATH_MAX, "%s", path) >= PATH_MAX) return ENAMETOOLONG;
  for (int links = 0; links < MAX_SYMBOLIC_LINKS; links++) {
    for (size_t length = strlen(target); length > 1 && target[length - 1] == '/';)
      target[--length] = '\0';
    staged->existed = lstat(target, &staged->before) == 0;
    if (!staged->existed) return errno == ENOENT && *target ? 0 : errno;
    /* Renaming needs no permission to write the file, but a read-only file is still not
     * replaced. */
    if (!S_ISLNK(staged->before.st_mode)) return access(target, W_OK) == 0 ? 0 : errno;
    const int failure = follow_link(target);
    if (failure) return failure;
  }
  return ELOOP;
}

static int create_entry(const char *path, bool is_folder, int *file) {
  if (!is_folder) {
    *file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    return *file < 0 ? errno : 0;
  }
  if (mkdir(path, 0777) != 0) return errno;
  *file = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (*file >= 0) return 0;
  const int failure = errno;
  rmdir(path);
  return failure;
}

/* Temporary names start from a hash of the target, so that threads writing to one folder seldom
 * try the same name. */
static unsigned hash_text(const char *text) {
  unsigned hash = 0;
  for (; *text; text++) hash = hash * 0x01000193U + (unsigned char)*text;
  return hash;
}

/* Creates a temporary entry beside the target. mkstemp is not used, because its files ignore the
 * umask. */
static int create_beside(const rcv_staged *staged, char path[PATH_MAX], int *file) {
  int failure = EEXIST;
  const unsigned first = hash_text(staged->target);
  for (unsigned attempt = 0; failure == EEXIST && attempt < MAX_NAME_TRIES; attempt++) {
    const int length =
        snprintf(path, PATH_MAX, "%.*s.recurve-%ld-%x.tmp", (int)folder_length(staged->target),
                 staged->target, (long)getpid(), first + attempt);
    failure = length >= PATH_MAX ? ENAMETOOLONG : create_entry(path, staged->is_folder, file);
  }
  if (failure) path[0] = '\0';
  return failure;
}

int rcv_staged_create(rcv_staged *staged, bool is_folder, int *file) {
  staged->is_folder = is_folder;
  if (staged->existed && is_folder != S_ISDIR(staged->before.st_mode))
    return is_folder ? ENOTDIR : EISDIR;
  const int failure = create_beside(staged, staged->temporary, file);
  /* Some file systems have no permissions to set. */
  if (!failure && staged->existed) (void)fchmod(*file, staged->before.st_mode & PERMISSION_BITS);
  return failure;
}

static int set_aside(rcv_staged *staged) {
  int placeholder = -1;
  const int failure = create_beside(staged, staged->backup, &placeholder);
  if (failure) return failure;
  close(placeholder);
  return rename(staged->target, staged->backup) == 0 ? 0 : errno;
}

/* Restores the old file. If that fails too, it stays under its temporary name and is not lost. */
static void put_back(rcv_staged *staged) {
  if (*staged->backup) (void)rename(staged->backup, staged->target);
  staged->backup[0] = '\0';
}

int rcv_staged_commit(rcv_staged *staged, bool undoable) {
  /* A folder cannot be renamed over one that holds anything. */
  int failure = staged->existed && (undoable || staged->is_folder) ? set_aside(staged) : 0;
  if (failure) return failure;
  if (rename(staged->temporary, staged->target) == 0) {
    staged->temporary[0] = '\0';
    return 0;
  }
  failure = errno;
  put_back(staged);
  return failure;
}

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place) {
  (void)facts, (void)kind, (void)place;
  (void)remove(path);
  return 0;
}

static void remove_all(const char *path) {
  if (*path && remove(path) != 0)
    nftw(path, remove_entry, MAX_OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
}

void rcv_staged_undo(rcv_staged *staged) {
  if (!staged->existed || staged->is_folder) remove_all(staged->target);
  put_back(staged);
}

void rcv_staged_clean_up(rcv_staged *staged) {
  remove_all(staged->temporary);
  remove_all(staged->backup);
}
