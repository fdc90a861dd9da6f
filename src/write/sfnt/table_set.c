#include "write/sfnt/table_set.h"

#include <string.h>

#include "spec/tags.h"

void rcv_table_set_free(rcv_table_set *set) {
  for (size_t i = 0; i < set->tables.count; i++) free(set->tables.items[i].owned);
  free(set->tables.items);
  *set = (rcv_table_set){0};
}

/* Where the tag is or belongs. The search starts at the end, where most tables are added. */
static size_t find_place(const rcv_table_set *set, uint32_t tag) {
  size_t place = set->tables.count;
  while (place > 0 && set->tables.items[place - 1].tag >= tag) place--;
  return place;
}

static rcv_set_table *find(const rcv_table_set *set, uint32_t tag) {
  const size_t place = find_place(set, tag);
  const bool exists = place < set->tables.count && set->tables.items[place].tag == tag;
  return exists ? &set->tables.items[place] : NULL;
}

static void put(rcv_table_set *set, rcv_set_table table) {
  rcv_set_table *old = find(set, table.tag);
  if (old) {
    free(old->owned);
    *old = table;
  } else if (RCV_RESERVE(set->tables, set->tables.count + 1)) {
    const size_t place = find_place(set, table.tag);
    rcv_set_table *slot = set->tables.items + place;
    memmove(slot + 1, slot, (set->tables.count++ - place) * sizeof *slot);
    *slot = table;
  } else {
    free(table.owned);
    set->failed = true;
  }
}

void rcv_table_set_remove(rcv_table_set *set, uint32_t tag) {
  rcv_set_table *old = find(set, tag);
  if (!old) return;
  free(old->owned);
  const rcv_set_table *last = set->tables.items + --set->tables.count;
  memmove(old, old + 1, (size_t)(last - old) * sizeof *old);
}

void rcv_table_set_borrow(rcv_table_set *set, uint32_t tag, rcv_bytes bytes) {
  put(set, (rcv_set_table){tag, bytes, NULL});
}

void rcv_table_set_take(rcv_table_set *set, uint32_t tag, rcv_buffer *contents) {
  if (contents->failed) {
    set->failed = true;
    rcv_buffer_free(contents);
    return;
  }
  put(set, (rcv_set_table){tag, {contents->data, contents->size}, contents->data});
  *contents = (rcv_buffer){0};
}

rcv_bytes rcv_table_set_get(const rcv_table_set *set, uint32_t tag) {
  const rcv_set_table *table = find(set, tag);
  return table ? table->bytes : (rcv_bytes){NULL, 0};
}

rcv_glyf rcv_table_set_glyf(const rcv_table_set *set) {
  return rcv_glyf_open(rcv_table_set_get(set, RCV_TAG_HEAD), rcv_table_set_get(set, RCV_TAG_LOCA),
                       rcv_table_set_get(set, RCV_TAG_GLYF));
}

uint16_t rcv_table_set_read(const rcv_table_set *set, uint32_t tag, size_t offset) {
  rcv_reader table = {rcv_table_set_get(set, tag), false};
  return rcv_read_u16(&table, offset);
}

void rcv_table_set_write(rcv_table_set *set, uint32_t tag, size_t offset, uint16_t value) {
  rcv_set_table *table = find(set, tag);
  if (!table || offset + 2 > table->bytes.size) return;
  if (!table->owned) {
    table->owned = malloc(table->bytes.size);
    if (!table->owned) {
      set->failed = true;
      return;
    }
    table->bytes.data = memcpy(table->owned, table->bytes.data, table->bytes.size);
  }
  table->owned[offset] = (uint8_t)(value >> 8);
  table->owned[offset + 1] = (uint8_t)value;
}

void rcv_table_set_write_u32(rcv_table_set *set, uint32_t tag, size_t offset, uint32_t value) {
  rcv_table_set_write(set, tag, offset, (uint16_t)(value >> 16));
  rcv_table_set_write(set, tag, offset + 2, (uint16_t)value);
}
