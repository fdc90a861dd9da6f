/* The variable paints and clip boxes of COLR version 1. They keep their formats, with the deltas
 * applied and no index into the store. */
#include "spec/colr.h"
#include "write/sfnt/resolver.h"

enum { OFFSET24_SIZE = 3 };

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
  if (first == RCV_COLR_NO_VARIATION) return 0;
  rcv_table_set_write_u32(resolver->tables, resolver->tag, index_at, RCV_COLR_NO_VARIATION);
  rcv_layout *table = &resolver->table;
  rcv_delta_set_map map;
  if (!rcv_delta_set_map_open(&map, table->reader.bytes,
                              follow(resolver, 0, RCV_COLR_VAR_INDEX_MAP_AT, RCV_OFFSET32_SIZE)))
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
  for (size_t i = 0; matrix && i < RCV_COLR_AFFINE_VALUES; i++) {
    const double value = (int32_t)read_bytes(resolver, matrix + 4 * i, 4) +
                         take_delta(resolver, matrix + 4 * RCV_COLR_AFFINE_VALUES, i);
    rcv_table_set_write_u32(
        resolver->tables, resolver->tag, matrix + 4 * i,
        (uint32_t)(int32_t)rcv_round(rcv_max(INT32_MIN, rcv_min(INT32_MAX, value))));
  }
}

static void vary_stops(rcv_resolver *resolver, size_t line) {
  const size_t count = line ? rcv_layout_count(&resolver->table, line + RCV_COLR_NUM_STOPS_AT,
                                               RCV_COLR_VAR_STOP_SIZE)
                            : 0;
  for (size_t i = 0; i < count && rcv_layout_spend(&resolver->table, 8); i++) {
    const size_t stop = line + RCV_COLR_STOPS_AT + i * RCV_COLR_VAR_STOP_SIZE;
    vary(resolver, stop, stop + RCV_COLR_STOP_VAR_INDEX_AT, 0);
    vary(resolver, stop + RCV_COLR_STOP_ALPHA_AT, stop + RCV_COLR_STOP_VAR_INDEX_AT, 1);
  }
}

static void vary_paint(rcv_resolver *resolver, size_t paint, rcv_colr_format format) {
  vary_row(resolver, paint + RCV_COLR_VALUES_AT, rcv_colr_value_count(format));
  if (format == RCV_COLR_SOLID)
    vary_row(resolver, paint + RCV_COLR_SOLID_ALPHA_AT, 1);
  else if (format <= RCV_COLR_SWEEP_GRADIENT)
    vary_stops(resolver, follow(resolver, paint, RCV_COLR_CHILD_AT, OFFSET24_SIZE));
  else if (format == RCV_COLR_TRANSFORM)
    vary_matrix(resolver, follow(resolver, paint, RCV_COLR_AFFINE_AT, OFFSET24_SIZE));
}

/* Layers and other base glyphs are reached through their own lists. */
static void resolve_paint(rcv_resolver *resolver, size_t paint, int depth) {
  if (depth > RCV_COLR_MAX_DEPTH) resolver->table.reader.failed = true;
  if (!paint || !rcv_layout_spend(&resolver->table, 16)) return;
  const uint32_t format = read_bytes(resolver, paint, 1);
  if (format > RCV_COLR_COMPOSITE) return;
  if (rcv_colr_is_variable(format)) vary_paint(resolver, paint, rcv_colr_static_format(format));
  if (format == RCV_COLR_COMPOSITE)
    resolve_paint(resolver, follow(resolver, paint, RCV_COLR_BACKDROP_AT, OFFSET24_SIZE),
                  depth + 1);
  if (format >= RCV_COLR_GLYPH && format != RCV_COLR_COLR_GLYPH)
    resolve_paint(resolver, follow(resolver, paint, RCV_COLR_CHILD_AT, OFFSET24_SIZE), depth + 1);
}

/* Each record ends with the offset of a paint. */
static void resolve_paints(rcv_resolver *resolver, size_t list_field, size_t record_size) {
  const size_t list = follow(resolver, 0, list_field, RCV_OFFSET32_SIZE);
  const size_t count = list ? read_bytes(resolver, list, 4) : 0;
  for (size_t i = 0; i < count && rcv_layout_spend(&resolver->table, 1); i++)
    resolve_paint(resolver, follow(resolver, list, (i + 1) * record_size, RCV_OFFSET32_SIZE), 0);
}

static void resolve_clips(rcv_resolver *resolver) {
  const size_t list = follow(resolver, 0, RCV_COLR_CLIP_LIST_AT, RCV_OFFSET32_SIZE);
  const size_t count = list ? read_bytes(resolver, list + RCV_COLR_NUM_CLIPS_AT, 4) : 0;
  for (size_t i = 0; i < count && rcv_layout_spend(&resolver->table, 16); i++) {
    const size_t box =
        follow(resolver, list, RCV_COLR_CLIPS_AT + i * RCV_COLR_CLIP_SIZE + RCV_COLR_CLIP_BOX_AT,
               OFFSET24_SIZE);
    if (box && read_bytes(resolver, box, 1) == RCV_COLR_VAR_CLIP_BOX_FORMAT)
      vary_row(resolver, box + RCV_COLR_CLIP_BOX_VALUES_AT, RCV_COLR_CLIP_BOX_VALUES);
  }
}

void rcv_resolve_colr(rcv_resolver *resolver) {
  resolver->store = rcv_resolver_read(resolver, 0) == 1
                        ? follow(resolver, 0, RCV_COLR_VARIATION_STORE_AT, RCV_OFFSET32_SIZE)
                        : 0;
  if (!resolver->store) return;
  resolve_paints(resolver, RCV_COLR_BASE_GLYPH_LIST_AT, RCV_COLR_BASE_GLYPH_RECORD_SIZE);
  resolve_paints(resolver, RCV_COLR_LAYER_LIST_AT, RCV_COLR_LAYER_RECORD_SIZE);
  resolve_clips(resolver);
  rcv_table_set_write_u32(resolver->tables, resolver->tag, RCV_COLR_VAR_INDEX_MAP_AT, 0);
  rcv_table_set_write_u32(resolver->tables, resolver->tag, RCV_COLR_VARIATION_STORE_AT, 0);
}
