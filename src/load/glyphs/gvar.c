#include "load/glyphs/gvar.h"

#include <string.h>

#include "base/stream.h"
#include "load/glyphs/inferred_deltas.h"
#include "spec/gvar.h"

static rcv_status fail_damaged(const char *cause, rcv_error *error) {
  return RCV_FAIL(error, RCV_ERROR_DAMAGED, "table 'gvar' is damaged: %s", cause);
}

static rcv_status spend(rcv_tuple_variations *variations, size_t steps, rcv_error *error) {
  variations->steps += steps;
  if (variations->steps <= RCV_MAX_GVAR_STEPS) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_LIMIT, "it has more than the limit of %d deltas in table 'gvar'",
                  RCV_MAX_GVAR_STEPS);
}

void rcv_tuple_variations_clear(rcv_tuple_variations *variations) {
  variations->tuples.count = variations->region_axes.count = variations->deltas.count = 0;
  variations->steps = 0;
}

void rcv_tuple_variations_free(rcv_tuple_variations *variations) {
  free(variations->tuples.items);
  free(variations->region_axes.items);
  free(variations->deltas.items);
  free(variations->shared_numbers.items);
  free(variations->private_numbers.items);
  free(variations->is_touched.items);
  *variations = (rcv_tuple_variations){0};
}

rcv_status rcv_gvar_find_glyph_data(const rcv_gvar *table, uint32_t glyph, rcv_bytes *data,
                                    rcv_error *error) {
  rcv_reader gvar = {table->bytes, false};
  *data = (rcv_bytes){0};
  if (gvar.bytes.size == 0) return RCV_OK;
  if (rcv_read_u16(&gvar, 0) != 1 || !rcv_reader_has(&gvar, 0, RCV_GVAR_DATA_OFFSETS))
    return fail_damaged("its header cannot be read", error);
  if (rcv_read_u16(&gvar, RCV_GVAR_AXIS_COUNT) != table->axis_count)
    return fail_damaged("it does not have the axes of table 'fvar'", error);
  if (glyph >= rcv_read_u16(&gvar, RCV_GVAR_GLYPH_COUNT)) return RCV_OK;
  size_t offsets[2];
  for (size_t i = 0; i < 2; i++)
    offsets[i] = rcv_read_u16(&gvar, RCV_GVAR_FLAGS) & RCV_GVAR_LONG_OFFSETS
                     ? rcv_read_u32(&gvar, RCV_GVAR_DATA_OFFSETS + 4 * (glyph + i))
                     : 2 * (size_t)rcv_read_u16(&gvar, RCV_GVAR_DATA_OFFSETS + 2 * (glyph + i));
  if (offsets[0] == offsets[1] && !gvar.failed) return RCV_OK;
  const size_t array = rcv_read_u32(&gvar, RCV_GVAR_DATA_ARRAY_OFFSET);
  if (gvar.failed || offsets[1] < offsets[0] || !rcv_reader_has(&gvar, array, offsets[1]))
    return fail_damaged("the glyph's data lies outside it", error);
  *data = (rcv_bytes){gvar.bytes.data + array + offsets[0], offsets[1] - offsets[0]};
  return RCV_OK;
}

/* Reads the tuples that follow a header's tupleIndex. Returns false if a shared one is missing. */
static bool read_region(const rcv_gvar *table, rcv_stream *header, uint16_t tuple_index,
                        rcv_region_axis *region) {
  rcv_stream shared = {{table->bytes, false}, 0}, *peaks = header;
  if (!(tuple_index & RCV_EMBEDDED_PEAK_TUPLE)) {
    const size_t index = tuple_index & RCV_TUPLE_INDEX_MASK;
    if (index >= rcv_read_u16(&shared.reader, RCV_GVAR_SHARED_TUPLE_COUNT)) return false;
    shared.at = rcv_read_u32(&shared.reader, RCV_GVAR_SHARED_TUPLES_OFFSET) +
                index * table->axis_count * sizeof(int16_t);
    peaks = &shared;
  }
  for (size_t axis = 0; axis < table->axis_count; axis++) {
    const int16_t peak = (int16_t)rcv_next_u16(peaks);
    region[axis] = peak < 0 ? (rcv_region_axis){peak, peak, 0} : (rcv_region_axis){0, peak, peak};
  }
  if (tuple_index & RCV_INTERMEDIATE_REGION) {
    for (size_t i = 0; i < table->axis_count; i++) region[i].start = (int16_t)rcv_next_u16(header);
    for (size_t i = 0; i < table->axis_count; i++) region[i].end = (int16_t)rcv_next_u16(header);
  }
  return !shared.reader.failed;
}

static bool applies_near(const rcv_region_axis *region, size_t axis_count,
                         const rcv_position *position) {
  for (size_t axis = 0; axis < axis_count; axis++) {
    if (!rcv_region_axis_applies(region[axis])) continue;
    const int at = rcv_position_coordinate(position, axis);
    if (at == 0 || at + 1 < region[axis].start || at - 1 > region[axis].end) return false;
  }
  return true;
}

/* Reads packed point numbers. A list of none stands for all points. */
static rcv_status read_point_numbers(rcv_stream *data, rcv_point_numbers *numbers,
                                     rcv_error *error) {
  size_t count = rcv_next_u8(data);
  if (count & RCV_POINTS_ARE_WORDS)
    count = (count & RCV_POINT_RUN_COUNT_MASK) << 8 | rcv_next_u8(data);
  if (!RCV_RESERVE(*numbers, count)) return RCV_FAIL_MEMORY(error);
  numbers->count = 0;
  uint16_t number = 0;
  while (numbers->count < count && !data->reader.failed) {
    const uint8_t control = rcv_next_u8(data);
    for (int i = 0; i <= (control & RCV_POINT_RUN_COUNT_MASK) && numbers->count < count; i++) {
      const int step = control & RCV_POINTS_ARE_WORDS ? rcv_next_u16(data) : rcv_next_u8(data);
      number = (uint16_t)(number + step);
      numbers->items[numbers->count++] = number;
    }
  }
  return RCV_OK;
}

typedef struct delta_run {
  uint8_t kind;
  int remaining;
} delta_run;

static inline int32_t next_delta(rcv_stream *data, delta_run *run) {
  if (run->remaining == 0) {
    const uint8_t control = rcv_next_u8(data);
    *run = (delta_run){control & RCV_DELTAS_ARE_LONGS, (control & RCV_DELTA_RUN_COUNT_MASK) + 1};
  }
  run->remaining--;
  if (run->kind == 0) return (int8_t)rcv_next_u8(data);
  if (run->kind == RCV_DELTAS_ARE_ZERO) return 0;
  const uint16_t word = rcv_next_u16(data);
  if (run->kind == RCV_DELTAS_ARE_WORDS) return (int16_t)word;
  return (int32_t)((uint32_t)word << 16 | rcv_next_u16(data));
}

/* A point that is listed twice gets both deltas, and a number past the last point is ignored. */
static void read_deltas(rcv_stream *data, const rcv_point_numbers *numbers,
                        const rcv_gvar_target *target, rcv_point *deltas, bool *is_touched) {
  const size_t point_count = target->point_count;
  const size_t count = numbers->count ? numbers->count : point_count;
  delta_run run = {0};
  memset(deltas, 0, point_count * sizeof *deltas);
  memset(is_touched, 0, point_count * sizeof *is_touched);
  for (int is_y = 0; is_y < (target->has_only_x ? 1 : 2); is_y++)
    for (size_t i = 0; i < count; i++) {
      const size_t point = numbers->count ? numbers->items[i] : i;
      const int32_t delta = next_delta(data, &run);
      if (point >= point_count) continue;
      *(is_y ? &deltas[point].y : &deltas[point].x) += delta;
      is_touched[point] = true;
    }
}

static void infer_untouched(const rcv_gvar_target *target, const bool *is_touched,
                            rcv_point *deltas) {
  for (size_t c = 0, first = 0; c < target->contour_count; c++) {
    const size_t end = target->contour_ends[c] - target->contour_base;
    rcv_infer_deltas(target->points + first, is_touched + first, deltas + first, end - first);
    first = end;
  }
}

/* Appends the tuple whose region stands just past the end of `region_axes`. */
static rcv_status add_tuple(rcv_stream *data, bool has_private_numbers,
                            const rcv_gvar_target *target, rcv_tuple_variations *variations,
                            rcv_error *error) {
  rcv_point_numbers *numbers =
      has_private_numbers ? &variations->private_numbers : &variations->shared_numbers;
  if (has_private_numbers) RCV_TRY(read_point_numbers(data, numbers, error));
  RCV_TRY(spend(variations, numbers->count + target->point_count, error));
  const rcv_tuple tuple = {variations->region_axes.count, variations->deltas.count,
                           target->first_point, target->point_count};
  if (!RCV_RESERVE(variations->deltas, tuple.first_delta + tuple.point_count) ||
      !RCV_RESERVE(variations->is_touched, tuple.point_count) ||
      !RCV_PUSH(variations->tuples, tuple))
    return RCV_FAIL_MEMORY(error);
  variations->region_axes.count += variations->axis_count;
  variations->deltas.count += tuple.point_count;
  rcv_point *deltas = variations->deltas.items + tuple.first_delta;
  read_deltas(data, numbers, target, deltas, variations->is_touched.items);
  if (data->reader.failed) return fail_damaged("the glyph's deltas are cut short", error);
  if (numbers->count > 0) infer_untouched(target, variations->is_touched.items, deltas);
  return RCV_OK;
}

/* The two parts of a glyph's variation data, which are read side by side. */
typedef struct tuple_source {
  rcv_stream headers, serialized;
} tuple_source;

static rcv_status read_tuple(const rcv_gvar *table, tuple_source *source,
                             const rcv_gvar_target *target, const rcv_position *near,
                             rcv_tuple_variations *variations, rcv_error *error) {
  RCV_TRY(spend(variations, table->axis_count, error));
  if (!RCV_RESERVE(variations->region_axes, variations->region_axes.count + table->axis_count))
    return RCV_FAIL_MEMORY(error);
  rcv_region_axis *region = variations->region_axes.items + variations->region_axes.count;
  const size_t size = rcv_next_u16(&source->headers);
  const uint16_t tuple_index = rcv_next_u16(&source->headers);
  if (!read_region(table, &source->headers, tuple_index, region))
    return fail_damaged("the glyph uses a shared tuple that does not exist", error);
  rcv_stream *serialized = &source->serialized;
  if (source->headers.reader.failed || serialized->reader.failed ||
      !rcv_reader_has(&serialized->reader, serialized->at, size))
    return fail_damaged("the glyph's tuples are cut short", error);
  rcv_stream data = {{{serialized->reader.bytes.data + serialized->at, size}, false}, 0};
  serialized->at += size;
  if (near && !applies_near(region, table->axis_count, near)) return RCV_OK;
  return add_tuple(&data, tuple_index & RCV_PRIVATE_POINT_NUMBERS, target, variations, error);
}

/* `headers` stands at tupleVariationCount, and its bytes start where dataOffset counts from. */
static rcv_status read_store(const rcv_gvar *table, rcv_stream headers,
                             const rcv_gvar_target *target, const rcv_position *near,
                             rcv_tuple_variations *variations, rcv_error *error) {
  tuple_source source = {headers, headers};
  const uint16_t tuple_variation_count = rcv_next_u16(&source.headers);
  source.serialized.at = rcv_next_u16(&source.headers);
  variations->shared_numbers.count = 0;
  if (tuple_variation_count & RCV_SHARED_POINT_NUMBERS)
    RCV_TRY(read_point_numbers(&source.serialized, &variations->shared_numbers, error));
  RCV_TRY(spend(variations, variations->shared_numbers.count, error));
  for (int i = 0; i < (tuple_variation_count & RCV_TUPLE_COUNT_MASK); i++)
    RCV_TRY(read_tuple(table, &source, target, near, variations, error));
  return RCV_OK;
}

rcv_status rcv_gvar_read(const rcv_gvar *table, const rcv_gvar_target *target,
                         const rcv_position *near, rcv_tuple_variations *variations,
                         rcv_error *error) {
  variations->axis_count = table->axis_count;
  if (table->axis_count == 0) return RCV_OK;
  rcv_bytes data;
  RCV_TRY(rcv_gvar_find_glyph_data(table, target->glyph, &data, error));
  return read_store(table, (rcv_stream){{data, false}, 0}, target, near, variations, error);
}

rcv_status rcv_cvar_read(rcv_bytes cvar, uint32_t axis_count, size_t value_count,
                         rcv_tuple_variations *variations, rcv_error *error) {
  variations->axis_count = axis_count;
  const rcv_gvar without_shared_tuples = {.axis_count = axis_count};
  const rcv_gvar_target values = {.point_count = value_count, .has_only_x = true};
  const rcv_stream headers = {{cvar, false}, RCV_CVAR_TUPLE_VARIATION_COUNT};
  const rcv_status status =
      read_store(&without_shared_tuples, headers, &values, NULL, variations, error);
  if (status == RCV_OK || status == RCV_ERROR_MEMORY) return status;
  return RCV_FAIL(error, status,
                  "table 'cvar' is damaged or too large; leave it out with --no-hints");
}

void rcv_tuple_variations_apply(const rcv_tuple_variations *variations,
                                const rcv_position *position, rcv_point *points) {
  for (size_t t = 0; t < variations->tuples.count; t++) {
    const rcv_tuple tuple = variations->tuples.items[t];
    const double scalar = rcv_region_scalar(variations->region_axes.items + tuple.first_axis,
                                            variations->axis_count, position);
    if (scalar == 0) continue;
    const rcv_point *deltas = variations->deltas.items + tuple.first_delta;
    rcv_point *moved = points + tuple.first_point;
    for (size_t i = 0; i < tuple.point_count; i++)
      moved[i] = rcv_add(moved[i], rcv_scale(deltas[i], scalar));
  }
}
