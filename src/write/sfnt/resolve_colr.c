/* The variable paints and clip boxes of COLR version 1. They keep their formats, with the deltas
 * applied and no index into the store. */
#include "write/sfnt/resolver.h"

enum { BASE_PAINTS_AT = 14, LAYERS_AT = 18, CLIPS_AT = 22, INDEX_MAP_AT = 26, STORE_AT = 30 };
enum {
  VAR_SOLID = 3,
  VAR_SWEEP = 9,
  GLYPH = 10,
  COLR_GLYPH = 11,
  VAR_TRANSFORM = 13,
  COMPOSITE = 32
};
enum { STOP_SIZE = 10, CLIP_SIZE = 7, VAR_CLIP_BOX = 2, MATRIX_ENTRIES = 6, MAX_PAINT_DEPTH = 64 };
static const uint32_t no_index = UINT32_MAX;

/* By format: the 16-bit values that follow a paint's first offset, and come before its index. */
static const uint8_t varied_fields[COMPOSITE + 1] = {
    [5] = 6,  [7] = 6,  [9] = 4,            /* gradients */
    [15] = 2,                               /* translation */
    [17] = 2, [19] = 4, [21] = 1, [23] = 3, /* scaling */
    [25] = 1, [27] = 3, [29] = 2, [31] = 4  /* rotation and skew */
};

static uint32_t read_bytes(rcv_resolver *resolver, size_t at, size_t count) {
  uint32_t value = 0;
  for (size_t i = 0; i < count; i++)
    value = value << 8 | rcv_read_u8(&resolver->table.reader, at + i);
  return value;
}

static size_t follow(rcv_resolver *resolver, size_t base, size_t field, size_t width) {
  const uint32_t offset = read_bytes(resolver, base + field, width);
  return offset ? base + offset : 0;
}

/* Of the `field`th value that the index at `index_at` stands for. */
static double take_delta(rcv_resolver *resolver, size_t index_at, size_t field) {
  const uint32_t first = read_bytes(resolver, index_at, 4);
  if (first == no_index) return 0;
  rcv_table_set_write_u32(resolver->tables, resolver->tag, index_at, no_index);
  rcv_layout *table = &resolver->table;
  rcv_delta_set_map map;
  if (!rcv_delta_set_map_open(&map, table->reader.bytes, follow(resolver, 0, INDEX_MAP_AT, 4)))
    table->reader.failed = true;
  return rcv_layout_delta(table, resolver->store,
                          rcv_delta_set_map_find(&map, first + (uint32_t)field));
}

static void vary(rcv_resolver *resolver, size_t at, size_t index_at, size_t field) {
  const int16_t value = (int16_t)rcv_resolver_read(resolver, at);
  rcv_resolver_write(resolver, at, rcv_fword(value + take_delta(resolver, index_at, field)));
}

static void vary_row(rcv_resolver *resolver, size_t first, size_t count) {
  for (size_t i = 0; i < count; i++) vary(resolver, first + 2 * i, first + 2 * count, i);
}

static void vary_matrix(rcv_resolver *resolver, size_t matrix) {
  for (size_t i = 0; matrix && i < MATRIX_ENTRIES; i++) {
    const double value = (int32_t)read_bytes(resolver, matrix + 4 * i, 4) +
                         take_delta(resolver, matrix + 4 * MATRIX_ENTRIES, i);
    rcv_table_set_write_u32(
        resolver->tables, resolver->tag, matrix + 4 * i,
        (uint32_t)(int32_t)rcv_round(rcv_max(INT32_MIN, rcv_min(INT32_MAX, value))));
  }
}

/* A stop is its place on the line, a colour, an alpha and the index. */
static void vary_stops(rcv_resolver *resolver, size_t line) {
  const size_t count = line ? rcv_layout_count(&resolver->table, line + 1, STOP_SIZE) : 0;
  for (size_t i = 0; i < count && rcv_layout_spend(&resolver->table, 8); i++) {
    const size_t stop = line + 3 + i * STOP_SIZE;
    vary(resolver, stop, stop + 6, 0);
    vary(resolver, stop + 4, stop + 6, 1);
  }
}

/* Layers and other base glyphs are reached through their own lists. */
static void resolve_paint(rcv_resolver *resolver, size_t paint, int depth) {
  if (depth > MAX_PAINT_DEPTH) resolver->table.reader.failed = true;
  if (!paint || !rcv_layout_spend(&resolver->table, 16)) return;
  const uint32_t format = read_bytes(resolver, paint, 1);
  if (format > COMPOSITE) return;
  vary_row(resolver, paint + 4, varied_fields[format]);
  if (format == VAR_SOLID) vary_row(resolver, paint + 3, 1);
  if (format <= VAR_SWEEP && varied_fields[format])
    vary_stops(resolver, follow(resolver, paint, 1, 3));
  if (format == VAR_TRANSFORM) vary_matrix(resolver, follow(resolver, paint, 4, 3));
  if (format == COMPOSITE) resolve_paint(resolver, follow(resolver, paint, 5, 3), depth + 1);
  if (format >= GLYPH && format != COLR_GLYPH)
    resolve_paint(resolver, follow(resolver, paint, 1, 3), depth + 1);
}

/* Each record ends with the offset of a paint. */
static void resolve_paints(rcv_resolver *resolver, size_t list_field, size_t record_size) {
  const size_t list = follow(resolver, 0, list_field, 4);
  const size_t count = list ? read_bytes(resolver, list, 4) : 0;
  for (size_t i = 0; i < count && rcv_layout_spend(&resolver->table, 1); i++)
    resolve_paint(resolver, follow(resolver, list, (i + 1) * record_size, 4), 0);
}

static void resolve_clips(rcv_resolver *resolver) {
  const size_t list = follow(resolver, 0, CLIPS_AT, 4);
  const size_t count = list ? read_bytes(resolver, list + 1, 4) : 0;
  for (size_t i = 0; i < count && rcv_layout_spend(&resolver->table, 16); i++) {
    const size_t box = follow(resolver, list, 9 + i * CLIP_SIZE, 3);
    if (box && read_bytes(resolver, box, 1) == VAR_CLIP_BOX) vary_row(resolver, box + 1, 4);
  }
}

void rcv_resolve_colr(rcv_resolver *resolver) {
  resolver->store = rcv_resolver_read(resolver, 0) == 1 ? follow(resolver, 0, STORE_AT, 4) : 0;
  if (!resolver->store) return;
  resolve_paints(resolver, BASE_PAINTS_AT, 6);
  resolve_paints(resolver, LAYERS_AT, 4);
  resolve_clips(resolver);
  rcv_table_set_write_u32(resolver->tables, resolver->tag, INDEX_MAP_AT, 0);
  rcv_table_set_write_u32(resolver->tables, resolver->tag, STORE_AT, 0);
}
