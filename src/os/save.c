/* Writing an output's parts: all of them, or none. Every file, and every folder that is replaced
 * whole, is first made under a temporary name. Only then are they renamed into place. */
#include <errno.h>
#include <fcntl.h>
#include <recurve/output.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/options.h"
#include "os/folder.h"
#include "os/seal.h"
#include "os/tree.h"

static const rcv_save_options default_options = {.size = sizeof(rcv_save_options)};

void rcv_save_options_init(rcv_save_options *options, size_t size) {
  rcv_options_init(options, size, &default_options, sizeof default_options);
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
  return file < 0 ? errno : rcv_write_and_close(file, part->data, part->size);
}

/* A file, or a folder that is replaced whole. */
typedef struct save_item {
  const rcv_output_part *part; /* its first */
  rcv_staged staged;
} save_item;

typedef struct save_job {
  const rcv_output *output;
  const char *path;
  bool force;
  RCV_ARRAY(save_item) items;
  rcv_tree tree;
  RCV_ARRAY(char *) new_folders; /* made for a tree, outermost first */
} save_job;

/* How much of a part's name is the name of the file or folder that it belongs to. */
static size_t item_name_length(const rcv_output_part *part) {
  if (part->role == RCV_PART_MEMBER) return 0;
  return strcspn(part->name, part->role == RCV_PART_SIBLING_MEMBER ? "/" : "");
}

static bool is_in_folder(const rcv_output_part *part) {
  return part->role == RCV_PART_MEMBER || part->role == RCV_PART_SIBLING_MEMBER;
}

/* The index after the last part of the item that starts at `first`. */
static size_t item_end(const rcv_output *output, size_t first) {
  const rcv_output_part *part = rcv_output_get_part(output, first), *next;
  const size_t length = item_name_length(part);
  size_t end = first + 1;
  while (is_in_folder(part) && (next = rcv_output_get_part(output, end)) &&
         next->role == part->role && item_name_length(next) == length &&
         strncmp(next->name, part->name, length) == 0)
    end++;
  return end;
}

static int find_item_path(const char *asked, const rcv_output_part *part, char path[PATH_MAX]) {
  const char *slash = strrchr(asked, '/'), *name = slash ? slash + 1 : asked;
  const char *dot = strrchr(name, '.'), *kept_end = asked + strlen(asked), *joint = "";
  switch (part->role) {
  case RCV_PART_MAIN:
    if (!*name) return EISDIR;
    break;
  case RCV_PART_MEMBER: break;
  case RCV_PART_COMPANION:
    if (dot && dot != name) kept_end = dot;
    joint = ".";
    break;
  case RCV_PART_SIBLING_MEMBER: kept_end = name; break;
  case RCV_PART_TREE_FILE: joint = "/"; break;
  }
  const size_t added = item_name_length(part);
  if (snprintf(path, PATH_MAX, "%.*s%s%.*s", (int)(kept_end - asked), asked, joint, (int)added,
               part->name) >= PATH_MAX)
    return ENAMETOOLONG;
  return added > 0 && (strcmp(path, asked) == 0 || is_stream(path)) ? EEXIST : 0;
}

static int make_tree_folders(save_job *job, const char *path) {
  for (const char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
    char *folder = strndup(path, (size_t)(slash - path));
    if (!folder || !RCV_PUSH(job->new_folders, folder)) {
      free(folder);
      return ENOMEM;
    }
    if (mkdir(folder, 0777) == 0) continue;
    const int failure = errno;
    free(job->new_folders.items[--job->new_folders.count]);
    if (failure != EEXIST) return failure;
  }
  return 0;
}

static int stage_file(save_job *job, save_item *item, const char *path) {
  const rcv_output_part *part = item->part;
  int file = -1, failure = part->role == RCV_PART_TREE_FILE ? make_tree_folders(job, path) : 0;
  if (!failure) failure = rcv_staged_find_target(&item->staged, path);
  if (!failure) failure = rcv_staged_create(&item->staged, false, &file);
  return failure ? failure : rcv_write_and_close(file, part->data, part->size);
}

static rcv_status stage_item(save_job *job, save_item *item, size_t first, size_t end,
                             rcv_error *error) {
  char path[PATH_MAX];
  RCV_TRY(rcv_check_written(find_item_path(job->path, item->part, path), error));
  if (!is_in_folder(item->part)) return rcv_check_written(stage_file(job, item, path), error);
  const size_t length = item_name_length(item->part);
  rcv_inventory members = {0};
  rcv_status status =
      rcv_inventory_of_parts(job->output, first, end, length ? length + 1 : 0, &members, error);
  if (status == RCV_OK) status = rcv_stage_folder(&item->staged, path, &members, job->force, error);
  rcv_inventory_free(&members);
  return status;
}

/* Adds the item's name to an error, unless it is the path that the caller gave. */
static rcv_status name_item(rcv_status status, const save_item *item, rcv_error *error) {
  const rcv_output_part *part = item->part;
  if (status != RCV_OK && part->role == RCV_PART_COMPANION)
    rcv_error_add_context(error, "the .%s file beside it", part->name);
  else if (status != RCV_OK && item_name_length(part) > 0)
    rcv_error_add_context(error, "%.*s", (int)item_name_length(part), part->name);
  return status;
}

static rcv_status add_item(save_job *job, const rcv_output_part *part, size_t first, size_t end,
                           rcv_error *error) {
  if (!RCV_PUSH(job->items, (save_item){.part = part})) return RCV_FAIL_MEMORY(error);
  save_item *item = &job->items.items[job->items.count - 1];
  return name_item(stage_item(job, item, first, end, error), item, error);
}

/* A file with folders beside it is a source that people edit, as they do the folders. */
static rcv_status check_main_file(const save_job *job, rcv_error *error) {
  const rcv_output_part *second = rcv_output_get_part(job->output, 1);
  struct stat facts;
  if (job->force || !second || second->role != RCV_PART_SIBLING_MEMBER ||
      stat(job->path, &facts) != 0 || !S_ISREG(facts.st_mode))
    return RCV_OK;
  return rcv_check_sealed(job->path, error);
}

static rcv_status stage_all(save_job *job, rcv_error *error) {
  const rcv_output_part *part = rcv_output_get_part(job->output, 0);
  RCV_TRY(check_main_file(job, error));
  if (part->role == RCV_PART_TREE_FILE) {
    RCV_TRY(rcv_tree_check(&job->tree, job->output, job->path, job->force, error));
    RCV_TRY(add_item(job, &job->tree.inventory, 0, 0, error));
  }
  for (size_t first = 0, end; (part = rcv_output_get_part(job->output, first)); first = end) {
    end = item_end(job->output, first);
    RCV_TRY(add_item(job, part, first, end, error));
  }
  return RCV_OK;
}

/* The main file goes last, so that a build tool that sees it finds the rest in place. */
static rcv_status commit_all(save_job *job, rcv_error *error) {
  save_item *items = job->items.items;
  for (size_t i = job->items.count; i-- > 0;) {
    const int failure = rcv_staged_commit(&items[i].staged, i > 0);
    for (size_t done = i + 1; failure && done < job->items.count; done++)
      rcv_staged_undo(&items[done].staged);
    RCV_TRY(name_item(rcv_check_written(failure, error), &items[i], error));
  }
  return RCV_OK;
}

static void clean_up(save_job *job, bool has_failed) {
  for (size_t i = 0; i < job->items.count; i++) rcv_staged_clean_up(&job->items.items[i].staged);
  for (size_t i = job->new_folders.count; i-- > 0;) {
    if (has_failed) rmdir(job->new_folders.items[i]);
    free(job->new_folders.items[i]);
  }
  if (!has_failed) rcv_tree_remove_leftovers(&job->tree, job->path);
  rcv_tree_free(&job->tree);
  free(job->items.items);
  free(job->new_folders.items);
}

static bool needs_folder(const rcv_output *output) {
  const rcv_output_part *part;
  for (size_t i = 0; (part = rcv_output_get_part(output, i)); i++)
    if (part->role != RCV_PART_MAIN && part->role != RCV_PART_COMPANION) return true;
  return false;
}

rcv_status rcv_output_save_with_options(const rcv_output *output, const char *path,
                                        const rcv_save_options *options, rcv_error *error) {
  rcv_save_options chosen = default_options;
  RCV_TRY(rcv_options_accept(&chosen, sizeof chosen, options, error));
  const rcv_output_part *first = rcv_output_get_part(output, 0);
  if (!first) return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "there is nothing to write");
  if (!*path) return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "cannot write: the path is empty");
  if (is_stream(path)) {
    if (!needs_folder(output)) return rcv_check_written(save_stream(first, path), error);
    return RCV_FAIL(error, RCV_ERROR_FILE, "cannot write a folder to a pipe or a device");
  }
  save_job job = {.output = output, .path = path, .force = chosen.force};
  rcv_status status = stage_all(&job, error);
  if (status == RCV_OK) status = commit_all(&job, error);
  clean_up(&job, status != RCV_OK);
  return status;
}

rcv_status rcv_output_save(const rcv_output *output, const char *path, rcv_error *error) {
  return rcv_output_save_with_options(output, path, NULL, error);
}
