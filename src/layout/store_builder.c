#include "layout/store_builder.h"

#include <math.h>
#include <string.h>

enum {
  STORE_FORMAT = 1,
  VARIATION_REGION_LIST_OFFSET = 2,
  ITEM_VARIATION_DATA_OFFSETS = 8,
  MAX_REGIONS = 0x7FFF,
  LONG_WORDS = 0x8000,      /* in wordDeltaCount */
  MAP_ENTRY_SIZE_SHIFT = 4, /* in entryFormat */
};

void rcv_store_builder_free(rcv_store_builder *builder) {
  rcv_byte_set_free(&builder->regions);
  rcv_byte_set_free(&builder->region_indexes);
  rcv_byte_set_free(&builder->items);
  for (size_t i = 0; i < builder->subtables.count; i++)
    free(builder->subtables.items[i].deltas.items);
  free(builder->subtables.items);
  free(builder->indexes.items);
  free(builder->open_item.items);
  rcv_buffer_free(&builder->key);
}

static size_t region_size(const rcv_store_builder *builder) {
  return builder->axis_count * sizeof(rcv_region_axis);
}

static uint16_t add_region(rcv_store_builder *builder, const void *axes) {
  uint32_t region = 0;
  builder->lacks_memory |=
      !rcv_byte_set_add(&builder->regions, axes, region_size(builder), &region);
  builder->overflows |= region >= MAX_REGIONS;
  return (uint16_t)region;
}

/* Adds the region indexes that are in `key`. */
static uint32_t add_subtable(rcv_store_builder *builder) {
  uint32_t outer = 0;
  builder->lacks_memory |=
      builder->key.failed ||
      !rcv_byte_set_add(&builder->region_indexes, builder->key.data, builder->key.size, &outer) ||
      (outer == builder->subtables.count && !RCV_PUSH(builder->subtables, (rcv_delta_rows){0}));
  builder->overflows |= outer >= UINT16_MAX;
  return outer;
}

uint16_t rcv_store_builder_add_columns(rcv_store_builder *builder, rcv_bytes regions) {
  builder->key.size = 0;
  for (size_t at = 0; at < regions.size; at += region_size(builder))
    rcv_buffer_u16(&builder->key, add_region(builder, regions.data + at));
  return (uint16_t)add_subtable(builder);
}

void rcv_store_builder_add_delta(rcv_store_builder *builder, const rcv_region_axis *region,
                                 double delta) {
  if (delta == 0) return;
  const rcv_region_delta added = {add_region(builder, region), delta};
  size_t at = 0;
  while (at < builder->open_item.count && builder->open_item.items[at].region < added.region) at++;
  if (at < builder->open_item.count && builder->open_item.items[at].region == added.region) {
    builder->open_item.items[at].delta += delta;
  } else if (RCV_PUSH(builder->open_item, added)) {
    rcv_region_delta *items = builder->open_item.items;
    memmove(items + at + 1, items + at, (builder->open_item.count - 1 - at) * sizeof *items);
    items[at] = added;
  } else {
    builder->lacks_memory = true;
  }
}

void rcv_store_builder_add_item(rcv_store_builder *builder, const rcv_variation_store *store,
                                rcv_delta_set_index index) {
  rcv_variation_data data;
  if (!rcv_variation_data_open(&data, store, index.outer)) return;
  for (size_t i = 0; index.inner < data.item_count && i < data.region_index_count; i++) {
    rcv_region_axis axes[RCV_MAX_AXES];
    if (rcv_variation_data_axes(&data, store, i, axes))
      rcv_store_builder_add_delta(builder, axes, rcv_variation_data_delta(&data, index.inner, i));
  }
}

static int32_t whole_delta(rcv_store_builder *builder, size_t column) {
  const double delta = floor(builder->open_item.items[column].delta + 0.5);
  builder->overflows |= fabs(delta) > INT32_MAX;
  return builder->overflows ? 0 : (int32_t)delta;
}

static bool add_row(rcv_store_builder *builder, uint32_t outer) {
  rcv_delta_rows *rows = &builder->subtables.items[outer];
  for (size_t i = 0; i < builder->open_item.count; i++) {
    const int32_t delta = whole_delta(builder, i);
    rows->max_abs_delta = fmax(rows->max_abs_delta, fabs((double)delta));
    if (!RCV_PUSH(rows->deltas, delta)) return false;
  }
  builder->overflows |= rows->item_count >= UINT16_MAX;
  const rcv_delta_set_index index = {(uint16_t)outer, (uint16_t)rows->item_count++};
  return RCV_PUSH(builder->indexes, index);
}

rcv_delta_set_index rcv_store_builder_end_item(rcv_store_builder *builder) {
  rcv_buffer *key = &builder->key;
  key->size = 0;
  for (size_t i = 0; i < builder->open_item.count; i++)
    rcv_buffer_u16(key, builder->open_item.items[i].region);
  const uint32_t outer = add_subtable(builder);
  for (size_t i = 0; i < builder->open_item.count; i++)
    rcv_buffer_u32(key, (uint32_t)whole_delta(builder, i));
  uint32_t item = 0;
  builder->lacks_memory = builder->lacks_memory || key->failed ||
                          !rcv_byte_set_add(&builder->items, key->data, key->size, &item) ||
                          (item == builder->indexes.count && !add_row(builder, outer));
  builder->open_item.count = 0;
  return builder->lacks_memory ? (rcv_delta_set_index){0} : builder->indexes.items[item];
}

static void put_unsigned(rcv_buffer *out, uint32_t value, size_t size) {
  while (size-- > 0) rcv_buffer_u8(out, (uint8_t)(value >> 8 * size));
}

static void write_regions(const rcv_store_builder *builder, rcv_buffer *out) {
  rcv_buffer_u16(out, (uint16_t)builder->axis_count);
  rcv_buffer_u16(out, (uint16_t)rcv_byte_set_count(&builder->regions));
  const rcv_buffer *axes = &builder->regions.data;
  for (size_t at = 0; at < axes->size; at += sizeof(rcv_region_axis)) {
    rcv_region_axis axis;
    memcpy(&axis, axes->data + at, sizeof axis);
    rcv_buffer_u16s(out,
                    (uint16_t[]){(uint16_t)axis.start, (uint16_t)axis.peak, (uint16_t)axis.end}, 3);
  }
}

/* All columns of a subtable get the size that its largest delta needs. */
static void write_subtable(const rcv_delta_rows *rows, rcv_bytes region_indexes, rcv_buffer *out) {
  const uint16_t column_count = (uint16_t)(region_indexes.size / sizeof(uint16_t));
  const size_t size = rows->max_abs_delta > INT16_MAX ? 4 : rows->max_abs_delta > INT8_MAX ? 2 : 1;
  rcv_buffer_u16(out, (uint16_t)rows->item_count);
  rcv_buffer_u16(out, (uint16_t)(size == 1 ? 0 : column_count | (size == 4 ? LONG_WORDS : 0)));
  rcv_buffer_u16(out, column_count);
  rcv_buffer_bytes(out, region_indexes.data, region_indexes.size);
  for (size_t i = 0; i < rows->deltas.count; i++)
    put_unsigned(out, (uint32_t)rows->deltas.items[i], size);
}

rcv_status rcv_store_builder_write(const rcv_store_builder *builder, rcv_buffer *out,
                                   rcv_error *error) {
  if (builder->lacks_memory) return RCV_FAIL_MEMORY(error);
  const size_t start = out->size, count = builder->subtables.count;
  rcv_buffer_u16(out, STORE_FORMAT);
  rcv_buffer_u32(out, 0);
  rcv_buffer_u16(out, (uint16_t)count);
  rcv_buffer_zeros(out, count * sizeof(uint32_t));
  rcv_buffer_set_u32(out, start + VARIATION_REGION_LIST_OFFSET, (uint32_t)(out->size - start));
  write_regions(builder, out);
  for (size_t i = 0; i < count; i++) {
    rcv_buffer_set_u32(out, start + ITEM_VARIATION_DATA_OFFSETS + i * sizeof(uint32_t),
                       (uint32_t)(out->size - start));
    write_subtable(&builder->subtables.items[i], rcv_byte_set_item(&builder->region_indexes, i),
                   out);
  }
  if (builder->overflows || out->size > INT32_MAX)
    return RCV_FAIL(error, RCV_ERROR_LIMIT,
                    "the font has more regions or deltas than an ItemVariationStore holds");
  return rcv_buffer_status(out, error);
}

static uint32_t bit_count(uint32_t value) {
  uint32_t count = 1;
  while (value >> count) count++;
  return count;
}

void rcv_write_delta_set_map(const rcv_delta_set_index *indexes, size_t count, rcv_buffer *out) {
  /* Items past the map's end share its last entry. */
  while (count > 1 && indexes[count - 1].outer == indexes[count - 2].outer &&
         indexes[count - 1].inner == indexes[count - 2].inner)
    count--;
  uint32_t outers = 0, inners = 0;
  for (size_t i = 0; i < count; i++) {
    outers |= indexes[i].outer;
    inners |= indexes[i].inner;
  }
  const uint32_t inner_bits = bit_count(inners), size = (inner_bits + bit_count(outers) + 7) / 8;
  rcv_buffer_u16(out, (uint16_t)((size - 1) << MAP_ENTRY_SIZE_SHIFT | (inner_bits - 1)));
  rcv_buffer_u16(out, (uint16_t)count);
  for (size_t i = 0; i < count; i++)
    put_unsigned(out, (uint32_t)indexes[i].outer << inner_bits | indexes[i].inner, size);
}
