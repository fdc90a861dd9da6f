#include "layout/variation_store.h"

enum { STORE_FORMAT = 0, REGION_LIST_OFFSET = 2, DATA_COUNT = 6, DATA_OFFSETS = 8 };
enum { LIST_AXIS_COUNT = 0, LIST_REGION_COUNT = 2, LIST_REGIONS = 4 };
enum { START_COORD = 0, PEAK_COORD = 2, END_COORD = 4, REGION_AXIS_SIZE = 6 };
enum { ITEM_COUNT = 0, WORD_DELTA_COUNT = 2, REGION_INDEX_COUNT = 4, REGION_INDEXES = 6 };
enum { LONG_WORDS = 0x8000, WORD_DELTA_COUNT_MASK = 0x7FFF };
enum { MAP_FORMAT = 0, ENTRY_FORMAT = 1, MAP_COUNT = 2 };
enum { INNER_INDEX_BIT_COUNT_MASK = 0x0F, MAP_ENTRY_SIZE_MASK = 0x30 };

/* These two read bytes whose bounds were checked on opening. */
static uint32_t unsigned_at(const uint8_t *at, size_t size) {
  uint32_t value = 0;
  for (size_t i = 0; i < size; i++) value = value << 8 | at[i];
  return value;
}

static int32_t signed_at(const uint8_t *at, size_t size) {
  if (size == 1) return (int8_t)at[0];
  return size == 2 ? (int16_t)unsigned_at(at, 2) : (int32_t)unsigned_at(at, 4);
}

/* Offsets are 32 bits wide, so adding to one before this check could wrap. */
static rcv_reader reader_from(rcv_bytes bytes, size_t offset) {
  if (offset >= bytes.size) return (rcv_reader){.failed = true};
  return (rcv_reader){.bytes = {bytes.data + offset, bytes.size - offset}};
}

static bool has_array(rcv_reader *reader, size_t at, size_t count, size_t item_size) {
  return rcv_reader_has(reader, at, 0) && !reader->failed &&
         (uint64_t)count * item_size <= reader->bytes.size - at;
}

bool rcv_variation_store_open(rcv_variation_store *store, rcv_bytes table, size_t offset) {
  *store = (rcv_variation_store){0};
  if (offset == 0) return true;
  rcv_reader header = reader_from(table, offset);
  const uint16_t data_count = rcv_read_u16(&header, DATA_COUNT);
  const uint32_t list_offset = rcv_read_u32(&header, REGION_LIST_OFFSET);
  if (rcv_read_u16(&header, STORE_FORMAT) != 1 || !has_array(&header, DATA_OFFSETS, data_count, 4))
    return false;
  rcv_variation_store opened = {.bytes = header.bytes, .data_count = data_count};
  if (list_offset != 0) {
    rcv_reader list = reader_from(header.bytes, list_offset);
    opened.axis_count = rcv_read_u16(&list, LIST_AXIS_COUNT);
    opened.region_count = rcv_read_u16(&list, LIST_REGION_COUNT);
    const size_t region_size = (size_t)opened.axis_count * REGION_AXIS_SIZE;
    if (opened.axis_count > RCV_MAX_AXES ||
        !has_array(&list, LIST_REGIONS, opened.region_count, region_size))
      return false;
    opened.regions = list.bytes.data + LIST_REGIONS;
  }
  *store = opened;
  return true;
}

rcv_region_axis rcv_variation_store_region(const rcv_variation_store *store, size_t region,
                                           size_t axis) {
  const uint8_t *at = store->regions + (region * store->axis_count + axis) * REGION_AXIS_SIZE;
  return (rcv_region_axis){(int16_t)signed_at(at + START_COORD, 2),
                           (int16_t)signed_at(at + PEAK_COORD, 2),
                           (int16_t)signed_at(at + END_COORD, 2)};
}

static double find_scalar(const rcv_variation_store *store, size_t region,
                          const rcv_position *position, size_t *steps) {
  if (region >= store->region_count) return 0;
  if (store->scalars) return store->scalars[region];
  double scalar = 1;
  for (size_t axis = 0; axis < store->axis_count && scalar != 0; axis++, ++*steps)
    scalar *= rcv_region_axis_scalar(rcv_variation_store_region(store, region, axis),
                                     rcv_position_coordinate(position, axis));
  return scalar != 0 && rcv_position_is_default(position) ? 0 : scalar;
}

double rcv_variation_store_scalar(const rcv_variation_store *store, size_t region,
                                  const rcv_position *position) {
  size_t steps = 0;
  return find_scalar(store, region, position, &steps);
}

void rcv_variation_store_scalars(const rcv_variation_store *store, const rcv_position *position,
                                 double *scalars) {
  for (size_t region = 0; region < store->region_count; region++)
    scalars[region] = rcv_variation_store_scalar(store, region, position);
}

/* A row starts with word_delta_count deltas that are twice as wide as the rest. */
static size_t narrow_size(const rcv_variation_data *data) { return data->has_long_words ? 2 : 1; }

static size_t row_size(const rcv_variation_data *data) {
  return narrow_size(data) * ((size_t)data->region_index_count + data->word_delta_count);
}

bool rcv_variation_data_open(rcv_variation_data *data, const rcv_variation_store *store,
                             size_t outer) {
  *data = (rcv_variation_data){0};
  if (outer >= store->data_count) return false;
  const uint32_t offset = unsigned_at(store->bytes.data + DATA_OFFSETS + 4 * outer, 4);
  if (offset == 0) return true;
  rcv_reader reader = reader_from(store->bytes, offset);
  const uint16_t words = rcv_read_u16(&reader, WORD_DELTA_COUNT);
  rcv_variation_data opened = {.item_count = rcv_read_u16(&reader, ITEM_COUNT),
                               .region_index_count = rcv_read_u16(&reader, REGION_INDEX_COUNT),
                               .word_delta_count = words & WORD_DELTA_COUNT_MASK,
                               .has_long_words = (words & LONG_WORDS) != 0};
  const size_t delta_sets = REGION_INDEXES + 2 * (size_t)opened.region_index_count;
  if (opened.word_delta_count > opened.region_index_count ||
      !has_array(&reader, delta_sets, opened.item_count, row_size(&opened)))
    return false;
  opened.region_indexes = reader.bytes.data + REGION_INDEXES;
  opened.delta_sets = reader.bytes.data + delta_sets;
  *data = opened;
  return true;
}

uint16_t rcv_variation_data_region(const rcv_variation_data *data, size_t column) {
  return (uint16_t)unsigned_at(data->region_indexes + 2 * column, 2);
}

int32_t rcv_variation_data_delta(const rcv_variation_data *data, size_t item, size_t column) {
  const uint8_t *row = data->delta_sets + item * row_size(data);
  const size_t narrow = narrow_size(data);
  if (column < data->word_delta_count) return signed_at(row + 2 * narrow * column, 2 * narrow);
  return signed_at(row + narrow * (column + data->word_delta_count), narrow);
}

void rcv_variation_data_scalars(const rcv_variation_data *data, const rcv_variation_store *store,
                                const rcv_position *position, double *scalars) {
  for (size_t column = 0; column < data->region_index_count; column++)
    scalars[column] =
        rcv_variation_store_scalar(store, rcv_variation_data_region(data, column), position);
}

double rcv_variation_store_delta(const rcv_variation_store *store, rcv_delta_set_index index,
                                 const rcv_position *position, rcv_delta_tally *tally) {
  if (index.outer >= store->data_count) return 0;
  rcv_variation_data data;
  if (!rcv_variation_data_open(&data, store, index.outer)) tally->failed = true;
  if (index.inner >= data.item_count) return 0;
  double sum = 0;
  tally->steps += data.region_index_count;
  for (size_t column = 0; column < data.region_index_count; column++) {
    const int32_t delta = rcv_variation_data_delta(&data, index.inner, column);
    if (delta != 0)
      sum += delta *
             find_scalar(store, rcv_variation_data_region(&data, column), position, &tally->steps);
  }
  return sum;
}

bool rcv_delta_set_map_open(rcv_delta_set_map *map, rcv_bytes table, size_t offset) {
  *map = (rcv_delta_set_map){0};
  if (offset == 0) return true;
  rcv_reader reader = reader_from(table, offset);
  const uint8_t format = rcv_read_u8(&reader, MAP_FORMAT);
  const uint8_t entry_format = rcv_read_u8(&reader, ENTRY_FORMAT);
  const uint32_t count =
      format == 0 ? rcv_read_u16(&reader, MAP_COUNT) : rcv_read_u32(&reader, MAP_COUNT);
  const size_t map_data = MAP_COUNT + (format == 0 ? 2 : 4);
  const uint8_t entry_size = (uint8_t)(((entry_format & MAP_ENTRY_SIZE_MASK) >> 4) + 1);
  if (format > 1 || !has_array(&reader, map_data, count, entry_size)) return false;
  *map = (rcv_delta_set_map){reader.bytes.data + map_data, count, entry_size,
                             (uint8_t)((entry_format & INNER_INDEX_BIT_COUNT_MASK) + 1)};
  return true;
}

rcv_delta_set_index rcv_delta_set_map_find(const rcv_delta_set_map *map, uint32_t item) {
  if (map->map_count == 0) return (rcv_delta_set_index){(uint16_t)(item >> 16), (uint16_t)item};
  const size_t place = item < map->map_count ? item : map->map_count - 1;
  const uint32_t entry = unsigned_at(map->map_data + place * map->entry_size, map->entry_size);
  return (rcv_delta_set_index){(uint16_t)(entry >> map->inner_bit_count),
                               (uint16_t)(entry & ((1U << map->inner_bit_count) - 1))};
}

bool rcv_variation_data_axes(const rcv_variation_data *data, const rcv_variation_store *store,
                             size_t column, rcv_region_axis axes[RCV_MAX_AXES]) {
  const size_t region = rcv_variation_data_region(data, column);
  if (region >= store->region_count) return false;
  for (size_t axis = 0; axis < RCV_MAX_AXES; axis++) {
    if (axis < store->axis_count) axes[axis] = rcv_variation_store_region(store, region, axis);
    if (axis >= store->axis_count || !rcv_region_axis_applies(axes[axis]))
      axes[axis] = (rcv_region_axis){0};
  }
  return true;
}
