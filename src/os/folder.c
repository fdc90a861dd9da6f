#include "os/folder.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "os/unlisted_ufo.h"

static bool has_member(const char *path, const char *name) {
  char joined[PATH_MAX];
  return snprintf(joined, sizeof joined, "%s/%s", path, name) < PATH_MAX &&
         access(joined, F_OK) == 0;
}

/* Whether the folder looks like an output of the same format. A mistyped path must not delete an
 * unrelated folder, even with `force`. */
static bool is_same_kind(const char *path, const rcv_inventory *members) {
  const char *extension = strrchr(path, '.');
  if (extension && strcasecmp(extension, ".ufo") == 0) return true;
  for (size_t i = 0; i < members->entries.count; i++) {
    const char *name = members->entries.items[i].name;
    if (!strchr(name, '/') && has_member(path, name)) return true;
  }
  return false;
}

static rcv_status check_untouched(const char *path, const rcv_inventory *members,
                                  rcv_error *error) {
  rcv_inventory found = {0};
  rcv_buffer recorded = {0};
  rcv_status status = rcv_inventory_of_folder(path, &found, error);
  if (status == RCV_OK && has_member(path, RCV_INVENTORY_NAME)) {
    status = rcv_read_member(path, RCV_INVENTORY_NAME, &recorded, error);
    if (status == RCV_OK) status = rcv_inventory_compare(&found, &recorded, error);
  } else if (status == RCV_OK) {
    status = rcv_check_unlisted_ufo(path, &found, members, error);
  }
  rcv_buffer_free(&recorded);
  rcv_inventory_free(&found);
  return status;
}

static bool is_empty(const char *path) {
  DIR *folder = opendir(path);
  if (!folder) return false;
  bool has_entry = false;
  for (const struct dirent *entry; !has_entry && (entry = readdir(folder));)
    has_entry = strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
  closedir(folder);
  return !has_entry;
}

static rcv_status check_replaceable(const char *path, const rcv_inventory *members, bool force,
                                    rcv_error *error) {
  if (is_empty(path)) return RCV_OK;
  if (!is_same_kind(path, members))
    return RCV_FAIL(error, RCV_ERROR_FILE,
                    "cannot write: a folder of other files is there; choose another name");
  rcv_error reason;
  const rcv_status status = force ? RCV_OK : check_untouched(path, members, &reason);
  if (status == RCV_OK) return RCV_OK;
  if (status == RCV_ERROR_MEMORY) return RCV_FAIL_MEMORY(error);
  return RCV_FAIL(error, RCV_ERROR_FILE,
                  "cannot write: the folder there may hold someone's work (%.600s); choose another "
                  "name, or give --force to replace it with all that it holds",
                  reason.message);
}

static int make_parent_folders(int folder, const char *name) {
  char parent[PATH_MAX];
  for (const char *slash = strchr(name, '/'); slash; slash = strchr(slash + 1, '/')) {
    (void)snprintf(parent, sizeof parent, "%.*s", (int)(slash - name), name);
    if (mkdirat(folder, parent, 0777) != 0 && errno != EEXIST) return errno;
  }
  return 0;
}

static int write_member(int folder, const char *name, const uint8_t *data, size_t size) {
  const int flags = O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC;
  int file = openat(folder, name, flags, 0666);
  if (file < 0 && errno == ENOENT) {
    const int failure = make_parent_folders(folder, name);
    if (failure) return failure;
    file = openat(folder, name, flags, 0666);
  }
  return file < 0 ? errno : rcv_write_and_close(file, data, size);
}

static int write_members(int folder, const rcv_inventory *members) {
  int failure = 0;
  for (size_t i = 0; !failure && i < members->entries.count; i++) {
    const rcv_inventory_entry *member = &members->entries.items[i];
    failure = write_member(folder, member->name, member->data, (size_t)member->size);
  }
  if (failure) return failure;
  rcv_buffer text = {0};
  rcv_inventory_write(members, &text);
  failure = text.failed ? ENOMEM : write_member(folder, RCV_INVENTORY_NAME, text.data, text.size);
  rcv_buffer_free(&text);
  return failure;
}

rcv_status rcv_stage_folder(rcv_staged *staged, const char *path, const rcv_inventory *members,
                            bool force, rcv_error *error) {
  RCV_TRY(rcv_check_written(rcv_staged_find_target(staged, path), error));
  if (staged->existed && S_ISDIR(staged->before.st_mode))
    RCV_TRY(check_replaceable(staged->target, members, force, error));
  int folder = -1;
  RCV_TRY(rcv_check_written(rcv_staged_create(staged, true, &folder), error));
  const int failure = write_members(folder, members);
  close(folder);
  return rcv_check_written(failure, error);
}
