/* What a folder holds, as a list of names, sizes and checksums. A saved folder carries the text of
 * its own inventory, and is untouched for as long as a fresh inventory gives that same text. */
#ifndef RCV_OS_INVENTORY_H
#define RCV_OS_INVENTORY_H

#include <recurve/output.h>
#include <time.h>

#include "base/array.h"
#include "base/buffer.h"

#define RCV_INVENTORY_NAME ".recurve-checksums"

typedef struct rcv_inventory_entry {
  char *name; /* the path inside the folder */
  uint64_t size;
  uint32_t crc;
  const uint8_t *data;               /* of an entry that is still to be written */
  struct timespec modified, changed; /* of an entry on disk: st_mtim and st_ctim */
} rcv_inventory_entry;

/* Starts zeroed. It never lists RCV_INVENTORY_NAME. */
typedef struct rcv_inventory {
  RCV_ARRAY(rcv_inventory_entry) entries;
} rcv_inventory;

void rcv_inventory_free(rcv_inventory *inventory);

/* Lists parts `first` to `end` - 1, each without the first `skipped` bytes of its name. */
rcv_status rcv_inventory_of_parts(const rcv_output *output, size_t first, size_t end,
                                  size_t skipped, rcv_inventory *inventory, rcv_error *error);

/* Fails, with its name, at the first thing that no output has: a link, a device, a hidden name, an
 * empty folder, or a file past the limits. */
rcv_status rcv_inventory_of_folder(const char *path, rcv_inventory *inventory, rcv_error *error);

/* NULL if there is no such entry. */
const rcv_inventory_entry *rcv_inventory_find(const rcv_inventory *inventory, const char *name);

/* Appends the text of the inventory: a heading, then a line for each file. */
void rcv_inventory_write(const rcv_inventory *inventory, rcv_buffer *text);

/* Lists the lines of such a text, and passes over any that are malformed. */
rcv_status rcv_inventory_parse(const rcv_buffer *text, rcv_inventory *inventory, rcv_error *error);

bool rcv_inventory_entry_matches(const rcv_inventory_entry *entry, const rcv_buffer *contents);

/* Fails, and names a file that differs, unless `recorded` is the text of this inventory. */
rcv_status rcv_inventory_compare(const rcv_inventory *inventory, const rcv_buffer *recorded,
                                 rcv_error *error);

/* Appends the file `name` of the folder at `path`. */
rcv_status rcv_read_member(const char *path, const char *name, rcv_buffer *contents,
                           rcv_error *error);

#endif
