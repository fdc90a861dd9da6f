/* The input is a 'cmap' table, whose characters must survive being written and read again. The same
 * bytes are then read as a 'name' table. */
#include <string.h>

#include "load/names/name_table.h"
#include "write/sfnt/names/cmap_builder.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { GLYPH_COUNT = 3000, MAX_NAMES = 64 };

static void check_round_trip(const rcv_charmap *map, rcv_notes *notes) {
  rcv_buffer built = {0};
  rcv_charmap again = {0};
  rcv_cmap_build(map, &built);
  const rcv_mappings *before = &map->mappings, *after = &again.mappings;
  if (rcv_charmap_read(&again, (rcv_bytes){built.data, built.size}, GLYPH_COUNT, notes, NULL) ==
          RCV_OK &&
      !map->is_symbol && before->count > 0 &&
      (before->count != after->count || map->sequences.count != again.sequences.count ||
       memcmp(before->items, after->items, before->count * sizeof *before->items) != 0))
    abort();
  rcv_charmap_free(&again);
  rcv_buffer_free(&built);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  const rcv_bytes bytes = {data, size};
  rcv_notes notes = {0};
  rcv_charmap map = {0};
  if (rcv_charmap_read(&map, bytes, GLYPH_COUNT, &notes, NULL) == RCV_OK)
    check_round_trip(&map, &notes);
  rcv_charmap_free(&map);
  rcv_name_table names;
  rcv_buffer text = {0};
  if (rcv_name_table_open(&names, bytes, &notes, NULL) == RCV_OK)
    for (uint32_t id = 0; id < MAX_NAMES; id++) rcv_name_find(&names, id, &text);
  rcv_name_table_free(&names);
  rcv_buffer_free(&text);
  rcv_notes_free(&notes);
  return 0;
}
