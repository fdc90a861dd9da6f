/* Writing an output's parts: all of them, or none. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <recurve/output.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/staging.h"

static rcv_status check_written(int failure, rcv_error *error) {
  return failure ? rcv_fail_system(error, "cannot write", failure) : RCV_OK;
}

static int write_and_close(int file, const rcv_output_part *part) {
  int failure = 0;
  for (size_t done = 0; done < part->size && !failure;) {
    const ssize_t count = write(file, part->data + done, part->size - done);
    if (count > 0)
      done += (size_t)count;
    else if (count == 0 || errno != EINTR)
      failure = count == 0 ? ENOSPC : errno;
  }
  /* A network file system may report a full disk only here. */
  return close(file) != 0 && !failure ? errno : failure;
}

/* The open file that a path such as /dev/stdout stands for, or -1. Opening it anew would lose its
 * position, and replacing it would leave its owner with the old one. */
static int named_descriptor(const char *path) {
  if (strcmp(path, "/dev/stdout") == 0) return STDOUT_FILENO;
  if (strcmp(path, "/dev/stderr") == 0) return STDERR_FILENO;
  static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
  for (size_t i = 0; i < sizeof folders / sizeof *folders; i++) {
    if (strncmp(path, folders[i], strlen(folders[i])) != 0) continue;
    const char *digits = path + strlen(folders[i]);
    char *end;
    const long number = strtol(digits, &end, 10);
    if (end != digits && *end == '\0' && number >= 0 && number <= INT_MAX) return (int)number;
  }
  return -1;
}

static bool is_stream(const char *path) {
  struct stat facts;
  return named_descriptor(path) >= 0 ||
         (stat(path, &facts) == 0 && !S_ISREG(facts.st_mode) && !S_ISDIR(facts.st_mode));
}

static int save_stream(const rcv_output_part *part, const char *path) {
  const int named = named_descriptor(path);
  const int file =
      named >= 0 ? fcntl(named, F_DUPFD_CLOEXEC, 0) : open(path, O_WRONLY | O_NOCTTY | O_CLOEXEC);
  return file < 0 ? errno : write_and_close(file, part);
}

static int stage_file(rcv_staged *staged, const rcv_output_part *part, const char *path) {
  int file = -1, failure = rcv_staged_find_target(staged, path);
  if (!failure) failure = rcv_staged_create(staged, false, &file);
  return failure ? failure : write_and_close(file, part);
}

static int stage_companion(rcv_staged *staged, const rcv_output_part *part, const char *main_path) {
  const char *slash = strrchr(main_path, '/');
  const char *name = slash ? slash + 1 : main_path;
  const char *dot = strrchr(name, '.');
  const size_t stem = dot && dot != name ? (size_t)(dot - main_path) : strlen(main_path);
  char path[PATH_MAX];
  if (snprintf(path, sizeof path, "%.*s.%s", (int)stem, main_path, part->name) >= PATH_MAX)
    return ENAMETOOLONG;
  return strcmp(path, main_path) == 0 || is_stream(path) ? EEXIST : stage_file(staged, part, path);
}

static rcv_status check_part_written(int failure, const rcv_output_part *part, rcv_error *error) {
  const rcv_status status = check_written(failure, error);
  if (failure && part->role == RCV_PART_COMPANION)
    rcv_error_add_context(error, "the .%s file beside it", part->name);
  return status;
}

/* The main file goes last, so that a build tool that sees it finds its companions in place. */
static rcv_status replace_files(const rcv_output *output, rcv_staged *staged, size_t count,
                                const char *path, rcv_error *error) {
  if (path[strlen(path) - 1] == '/') return check_written(EISDIR, error);
  for (size_t i = 0; i < count; i++) {
    const rcv_output_part *part = rcv_output_get_part(output, i);
    const int failure = (i == 0 ? stage_file : stage_companion)(&staged[i], part, path);
    RCV_TRY(check_part_written(failure, part, error));
  }
  for (size_t i = count; i-- > 0;) {
    const int failure = rcv_staged_commit(&staged[i], i > 0);
    for (size_t done = i + 1; failure && done < count; done++) rcv_staged_undo(&staged[done]);
    RCV_TRY(check_part_written(failure, rcv_output_get_part(output, i), error));
  }
  return RCV_OK;
}

static int make_parent_folders(int folder, const char *name) {
  char parent[PATH_MAX];
  for (const char *slash = strchr(name, '/'); slash; slash = strchr(slash + 1, '/')) {
    (void)snprintf(parent, sizeof parent, "%.*s", (int)(slash - name), name);
    if (mkdirat(folder, parent, 0777) != 0 && errno != EEXIST) return errno;
  }
  return 0;
}

static int write_member(int folder, const rcv_output_part *part) {
  const int flags = O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC;
  int file = openat(folder, part->name, flags, 0666);
  if (file < 0 && errno == ENOENT) {
    const int failure = make_parent_folders(folder, part->name);
    if (failure) return failure;
    file = openat(folder, part->name, flags, 0666);
  }
  return file < 0 ? errno : write_and_close(file, part);
}

/* A mistyped path must not cost the user a folder of other things. */
static bool may_replace_folder(const rcv_output *output, const char *path) {
  DIR *folder = opendir(path);
  if (!folder) return false;
  bool is_empty = true, is_same_kind = false;
  for (const struct dirent *entry; is_empty && (entry = readdir(folder));)
    is_empty = strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0;
  const rcv_output_part *part;
  for (size_t i = 0; !is_same_kind && (part = rcv_output_get_part(output, i)); i++)
    is_same_kind = !strchr(part->name, '/') && faccessat(dirfd(folder), part->name, F_OK, 0) == 0;
  closedir(folder);
  return is_empty || is_same_kind;
}

static rcv_status replace_folder(const rcv_output *output, rcv_staged *staged, const char *path,
                                 rcv_error *error) {
  RCV_TRY(check_written(rcv_staged_find_target(staged, path), error));
  if (staged->existed && S_ISDIR(staged->before.st_mode) && !may_replace_folder(output, path))
    return RCV_FAIL(error, RCV_ERROR_FILE,
                    "cannot write: a folder of other files is there; choose another name");
  int folder = -1, failure = 0;
  RCV_TRY(check_written(rcv_staged_create(staged, true, &folder), error));
  const rcv_output_part *part;
  for (size_t i = 0; !failure && (part = rcv_output_get_part(output, i)); i++)
    failure = write_member(folder, part);
  close(folder);
  return check_written(failure ? failure : rcv_staged_commit(staged, false), error);
}

rcv_status rcv_output_save(const rcv_output *output, const char *path, rcv_error *error) {
  const rcv_output_part *first = rcv_output_get_part(output, 0);
  if (!first) return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "there is nothing to write");
  if (!*path) return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "cannot write: the path is empty");
  const bool is_folder = first->role == RCV_PART_MEMBER;
  if (is_stream(path)) {
    if (!is_folder) return check_written(save_stream(first, path), error);
    return RCV_FAIL(error, RCV_ERROR_FILE, "cannot write a folder to a pipe or a device");
  }
  size_t count = 1;
  while (!is_folder && rcv_output_get_part(output, count)) count++;
  rcv_staged *staged = calloc(count, sizeof *staged);
  if (!staged) return RCV_FAIL_MEMORY(error);
  const rcv_status status = is_folder ? replace_folder(output, staged, path, error)
                                      : replace_files(output, staged, count, path, error);
  for (size_t i = 0; i < count; i++) rcv_staged_clean_up(&staged[i]);
  free(staged);
  return status;
}
