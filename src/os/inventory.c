#include "os/inventory.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

#include "os/file.h"
#include "os/file_times.h"

/* These are far above any output, and stop the reading of a large folder that was named by mistake.
 */
enum { MAX_FILE_SIZE = 1 << 28, MAX_FILES = 1 << 20, MAX_DEPTH = 8 };

/* A line starts with the CRC-32 and the size, in eight hexadecimal digits and a space each. */
enum { NAME_COLUMN = 18 };

static const char heading[] = "# Recurve replaces this folder only while these files are as it "
                              "wrote them. CRC-32, size, name:\n";

void rcv_inventory_free(rcv_inventory *inventory) {
  for (size_t i = 0; i < inventory->entries.count; i++) free(inventory->entries.items[i].name);
  free(inventory->entries.items);
  *inventory = (rcv_inventory){0};
}

static uint32_t checksum(const uint8_t *data, size_t size) {
  return (uint32_t)crc32_z(0, data, size);
}

static rcv_status add_entry(rcv_inventory *inventory, const char *name, rcv_inventory_entry entry,
                            rcv_error *error) {
  entry.name = strdup(name);
  if (entry.name && RCV_PUSH(inventory->entries, entry)) return RCV_OK;
  free(entry.name);
  return RCV_FAIL_MEMORY(error);
}

static int compare_entries(const void *first, const void *second) {
  const rcv_inventory_entry *a = first, *b = second;
  return strcmp(a->name, b->name);
}

static void sort(rcv_inventory *inventory) {
  if (inventory->entries.count == 0) return;
  qsort(inventory->entries.items, inventory->entries.count, sizeof(rcv_inventory_entry),
        compare_entries);
}

const rcv_inventory_entry *rcv_inventory_find(const rcv_inventory *inventory, const char *name) {
  if (inventory->entries.count == 0) return NULL;
  const rcv_inventory_entry key = {.name = (char *)name};
  return bsearch(&key, inventory->entries.items, inventory->entries.count, sizeof key,
                 compare_entries);
}

rcv_status rcv_inventory_of_parts(const rcv_output *output, size_t first, size_t end,
                                  size_t skipped, rcv_inventory *inventory, rcv_error *error) {
  for (size_t i = first; i < end; i++) {
    const rcv_output_part *part = rcv_output_get_part(output, i);
    const rcv_inventory_entry entry = {
        .size = part->size, .crc = checksum(part->data, part->size), .data = part->data};
    RCV_TRY(add_entry(inventory, part->name + skipped, entry, error));
  }
  sort(inventory);
  return RCV_OK;
}

rcv_status rcv_read_member(const char *path, const char *name, rcv_buffer *contents,
                           rcv_error *error) {
  char joined[PATH_MAX];
  const rcv_status status = snprintf(joined, sizeof joined, "%s/%s", path, name) < PATH_MAX
                                ? rcv_file_read(joined, MAX_FILE_SIZE, contents, error)
                                : rcv_fail_system(error, "cannot open", ENAMETOOLONG);
  if (status != RCV_OK) rcv_error_add_context(error, "%s", name);
  return status;
}

typedef struct folder_walk {
  const char *root;
  rcv_inventory *inventory;
  rcv_buffer contents;
} folder_walk;

static rcv_status fail_added(const char *name, rcv_error *error) {
  return RCV_FAIL(error, RCV_ERROR_FILE, "%s was added", name);
}

static rcv_status list_file(folder_walk *walk, const char *name, const struct stat *facts,
                            rcv_error *error) {
  if (!S_ISREG(facts->st_mode) || walk->inventory->entries.count == MAX_FILES)
    return fail_added(name, error);
  walk->contents.size = 0;
  RCV_TRY(rcv_read_member(walk->root, name, &walk->contents, error));
  const rcv_inventory_entry entry = {.size = walk->contents.size,
                                     .crc = checksum(walk->contents.data, walk->contents.size),
                                     .modified = RCV_MODIFIED_TIME(facts),
                                     .changed = RCV_CHANGED_TIME(facts)};
  return add_entry(walk->inventory, name, entry, error);
}

static rcv_status list_folder(folder_walk *walk, const char *inner, int depth, rcv_error *error);

static rcv_status list_entry(folder_walk *walk, DIR *folder, const char *inner, const char *leaf,
                             int depth, rcv_error *error) {
  if (strcmp(leaf, ".") == 0 || strcmp(leaf, "..") == 0) return RCV_OK;
  char name[PATH_MAX];
  struct stat facts;
  if (snprintf(name, sizeof name, "%s%s%s", inner, *inner ? "/" : "", leaf) >= PATH_MAX)
    return fail_added(leaf, error);
  if (fstatat(dirfd(folder), leaf, &facts, AT_SYMLINK_NOFOLLOW) != 0)
    return rcv_fail_system(error, name, errno);
  if (strcmp(name, RCV_INVENTORY_NAME) == 0 && S_ISREG(facts.st_mode)) return RCV_OK;
  if (*leaf == '.' || depth == MAX_DEPTH) return fail_added(name, error);
  if (!S_ISDIR(facts.st_mode)) return list_file(walk, name, &facts, error);
  const size_t before = walk->inventory->entries.count;
  RCV_TRY(list_folder(walk, name, depth + 1, error));
  return walk->inventory->entries.count > before ? RCV_OK : fail_added(name, error);
}

static rcv_status list_folder(folder_walk *walk, const char *inner, int depth, rcv_error *error) {
  char path[PATH_MAX];
  if (snprintf(path, sizeof path, "%s/%s", walk->root, inner) >= PATH_MAX)
    return fail_added(inner, error);
  DIR *folder = opendir(path);
  if (!folder) return rcv_fail_system(error, "it cannot be listed", errno);
  rcv_status status = RCV_OK;
  while (status == RCV_OK) {
    errno = 0;
    const struct dirent *entry = readdir(folder);
    if (!entry && errno == 0) break;
    status = entry ? list_entry(walk, folder, inner, entry->d_name, depth, error)
                   : rcv_fail_system(error, "it cannot be listed", errno);
  }
  closedir(folder);
  return status;
}

rcv_status rcv_inventory_of_folder(const char *path, rcv_inventory *inventory, rcv_error *error) {
  folder_walk walk = {.root = path, .inventory = inventory};
  const rcv_status status = list_folder(&walk, "", 0, error);
  rcv_buffer_free(&walk.contents);
  sort(inventory);
  return status;
}

void rcv_inventory_write(const rcv_inventory *inventory, rcv_buffer *text) {
  rcv_buffer_text(text, heading);
  for (size_t i = 0; i < inventory->entries.count; i++) {
    const rcv_inventory_entry *entry = &inventory->entries.items[i];
    rcv_buffer_printf(text, "%08" PRIx32 " %08" PRIx64 " %s\n", entry->crc, entry->size,
                      entry->name);
  }
}

/* Copies the name from the line that starts at `start`; "" if there is none. */
static void name_on_line(const rcv_buffer *text, size_t start, char name[PATH_MAX]) {
  size_t length = 0;
  for (size_t at = start; at < text->size && text->data[at] != '\n' && length < PATH_MAX - 1; at++)
    if (at >= start + NAME_COLUMN) name[length++] = (char)text->data[at];
  name[length] = '\0';
}

static bool read_hexadecimal(const uint8_t *field, uint32_t *value) {
  char digits[NAME_COLUMN / 2] = {0};
  memcpy(digits, field, sizeof digits - 1);
  *value = (uint32_t)strtoul(digits, NULL, 16);
  return strspn(digits, "0123456789abcdef") == sizeof digits - 1;
}

rcv_status rcv_inventory_parse(const rcv_buffer *text, rcv_inventory *inventory, rcv_error *error) {
  for (size_t at = 0; at < text->size && inventory->entries.count < MAX_FILES; at++) {
    if (at > 0 && text->data[at - 1] != '\n') continue;
    char name[PATH_MAX];
    uint32_t crc, size;
    name_on_line(text, at, name);
    name[strcspn(name, "\r")] = '\0';
    if (!*name || !read_hexadecimal(text->data + at, &crc) ||
        !read_hexadecimal(text->data + at + NAME_COLUMN / 2, &size))
      continue;
    RCV_TRY(add_entry(inventory, name, (rcv_inventory_entry){.size = size, .crc = crc}, error));
  }
  sort(inventory);
  return RCV_OK;
}

bool rcv_inventory_entry_matches(const rcv_inventory_entry *entry, const rcv_buffer *contents) {
  return entry->size == contents->size && entry->crc == checksum(contents->data, contents->size);
}

/* Both lists are sorted, so the first line that differs tells what happened. */
static rcv_status compare_texts(const rcv_buffer *found, const rcv_buffer *recorded,
                                rcv_error *error) {
  size_t line = 0, at = 0;
  for (; at < found->size && at < recorded->size && found->data[at] == recorded->data[at]; at++)
    if (found->data[at] == '\n') line = at + 1;
  if (at == found->size && at == recorded->size) return RCV_OK;
  char is_there[PATH_MAX], was_there[PATH_MAX];
  name_on_line(found, line, is_there);
  name_on_line(recorded, line, was_there);
  const int order = strcmp(is_there, was_there);
  if (line == 0 || order == 0)
    return RCV_FAIL(error, RCV_ERROR_FILE, "%s was changed",
                    line > 0 && *is_there ? is_there : RCV_INVENTORY_NAME);
  if (!*was_there || (*is_there && order < 0)) return fail_added(is_there, error);
  return RCV_FAIL(error, RCV_ERROR_FILE, "%s was removed", was_there);
}

rcv_status rcv_inventory_compare(const rcv_inventory *inventory, const rcv_buffer *recorded,
                                 rcv_error *error) {
  rcv_buffer found = {0};
  rcv_inventory_write(inventory, &found);
  rcv_status status = rcv_buffer_status(&found, error);
  if (status == RCV_OK) status = compare_texts(&found, recorded, error);
  rcv_buffer_free(&found);
  return status;
}
