/* A glyph's tuples share either all points, or the points that any of them needs. Each tuple then
 * lists its own if that is shorter, and the shorter of the two results is kept. */
#include "write/glyf/gvar_builder.h"

#include <string.h>

#include "spec/gvar.h"
#include "write/glyf/description.h"

enum { GLYPH_HEADER_SIZE = 4 }; /* tupleVariationCount and dataOffset */

void rcv_gvar_builder_free(rcv_gvar_builder *builder) {
  rcv_byte_set_free(&builder->peaks);
  rcv_buffer_free(&builder->data);
  free(builder->offsets.items);
  free(builder->regions.items);
  free(builder->deltas.items);
  free(builder->is_listed.items);
  rcv_buffer_free(&builder->headers);
  rcv_buffer_free(&builder->serialized);
  rcv_buffer_free(&builder->other_packing);
  rcv_buffer_free(&builder->best);
}

void rcv_gvar_start_glyph(rcv_gvar_builder *builder, rcv_tuple_points points) {
  builder->points = points;
  builder->tuple_count = 0;
}

static rcv_region_axis *region_of(const rcv_gvar_builder *builder, size_t tuple) {
  return builder->regions.items + tuple * builder->axis_count;
}

static rcv_point *deltas_of(const rcv_gvar_builder *builder, size_t tuple) {
  return builder->deltas.items + tuple * builder->points.count;
}

rcv_point *rcv_gvar_deltas(rcv_gvar_builder *builder, const rcv_region_axis *region) {
  const size_t region_size = builder->axis_count * sizeof *region, added = builder->tuple_count;
  for (size_t t = 0; t < added; t++)
    if (memcmp(region_of(builder, t), region, region_size) == 0) return deltas_of(builder, t);
  if (!RCV_RESERVE(builder->regions, (added + 1) * builder->axis_count) ||
      !RCV_RESERVE(builder->deltas, (added + 1) * builder->points.count))
    return NULL;
  builder->tuple_count++;
  memcpy(region_of(builder, added), region, region_size);
  return memset(deltas_of(builder, added), 0, builder->points.count * sizeof(rcv_point));
}

static double largest_delta(const rcv_gvar_builder *builder, size_t tuple) {
  const rcv_point *deltas = deltas_of(builder, tuple);
  double largest = 0;
  for (size_t i = 0; i < builder->points.count; i++)
    largest = rcv_max(largest, rcv_max(fabs(deltas[i].x), fabs(deltas[i].y)));
  return largest;
}

static rcv_status fail_limit(const char *cause, rcv_error *error) {
  return RCV_FAIL(error, RCV_ERROR_LIMIT, "table 'gvar' cannot hold its deltas: %s", cause);
}

static bool has_peak(const rcv_region_axis *region, size_t axis_count) {
  for (size_t axis = 0; axis < axis_count; axis++)
    if (region[axis].peak != 0) return true;
  return false;
}

static rcv_status drop_idle_tuples(rcv_gvar_builder *builder, rcv_error *error) {
  size_t kept = 0;
  for (size_t t = 0; t < builder->tuple_count; t++) {
    const double largest = largest_delta(builder, t);
    if (largest == 0) continue;
    if (largest > INT16_MAX) return fail_limit("one is too large", error);
    if (!has_peak(region_of(builder, t), builder->axis_count))
      return fail_limit("some belong to a region that depends on no axis", error);
    memmove(region_of(builder, kept), region_of(builder, t),
            builder->axis_count * sizeof(rcv_region_axis));
    memmove(deltas_of(builder, kept++), deltas_of(builder, t),
            builder->points.count * sizeof(rcv_point));
  }
  builder->tuple_count = kept;
  return kept > RCV_TUPLE_COUNT_MASK ? fail_limit("they have too many regions", error) : RCV_OK;
}

/* Whether the region differs from the one that its peak implies, which reaches from there to 0. */
static bool is_intermediate(const rcv_region_axis *region, size_t axis_count) {
  for (size_t axis = 0; axis < axis_count; axis++) {
    const rcv_region_axis own = region[axis];
    if (own.start != (own.peak < 0 ? own.peak : 0) || own.end != (own.peak > 0 ? own.peak : 0))
      return true;
  }
  return false;
}

/* A shared peak takes no more room than an embedded one, so all are shared while there is room. */
static void add_tuple_header(rcv_gvar_builder *builder, const rcv_region_axis *region, size_t size,
                             bool has_private_points) {
  rcv_buffer *headers = &builder->headers;
  const size_t axes = builder->axis_count;
  uint8_t peak[2 * RCV_MAX_AXES] = {0};
  for (size_t axis = 0; axis < axes; axis++) {
    peak[2 * axis] = (uint8_t)((uint16_t)region[axis].peak >> 8);
    peak[2 * axis + 1] = (uint8_t)region[axis].peak;
  }
  uint32_t index = 0;
  if (!rcv_byte_set_add(&builder->peaks, peak, 2 * axes, &index)) headers->failed = true;
  const bool is_shared = index <= RCV_TUPLE_INDEX_MASK, has_ends = is_intermediate(region, axes);
  rcv_buffer_u16(headers, (uint16_t)size);
  rcv_buffer_u16(headers, (uint16_t)((is_shared ? index : RCV_EMBEDDED_PEAK_TUPLE) |
                                     (has_ends ? RCV_INTERMEDIATE_REGION : 0) |
                                     (has_private_points ? RCV_PRIVATE_POINT_NUMBERS : 0)));
  if (!is_shared) rcv_buffer_bytes(headers, peak, 2 * axes);
  for (size_t i = 0; has_ends && i < axes; i++) rcv_buffer_u16(headers, (uint16_t)region[i].start);
  for (size_t i = 0; has_ends && i < axes; i++) rcv_buffer_u16(headers, (uint16_t)region[i].end);
}

/* Returns false if the tuple is too long for its header. */
static bool add_tuple(rcv_gvar_builder *builder, size_t tuple, const bool *shared) {
  const size_t count = builder->points.count, start = builder->serialized.size;
  const bool *own = builder->is_listed.items + tuple * count;
  rcv_buffer *data = &builder->serialized, *with_own = &builder->other_packing;
  with_own->size = 0;
  rcv_pack_point_numbers(with_own, own, count);
  rcv_pack_deltas(with_own, deltas_of(builder, tuple), own, count);
  rcv_pack_deltas(data, deltas_of(builder, tuple), shared, count);
  const bool lists_own = with_own->size < data->size - start;
  if (lists_own) {
    data->size = start;
    rcv_buffer_bytes(data, with_own->data, with_own->size);
  }
  add_tuple_header(builder, region_of(builder, tuple), data->size - start, lists_own);
  return data->size - start <= UINT16_MAX;
}

/* Replaces `best` if these shared points give a shorter result. */
static void try_shared_points(rcv_gvar_builder *builder, const bool *shared) {
  rcv_buffer *headers = &builder->headers, *data = &builder->serialized, *best = &builder->best;
  headers->size = data->size = 0;
  rcv_pack_point_numbers(data, shared, builder->points.count);
  for (size_t t = 0; t < builder->tuple_count; t++)
    if (!add_tuple(builder, t, shared)) return;
  const size_t data_offset = GLYPH_HEADER_SIZE + headers->size;
  if (data_offset > UINT16_MAX || (best->size > 0 && data_offset + data->size >= best->size))
    return;
  best->size = 0;
  rcv_buffer_u16(best, (uint16_t)(RCV_SHARED_POINT_NUMBERS | builder->tuple_count));
  rcv_buffer_u16(best, (uint16_t)data_offset);
  rcv_buffer_bytes(best, headers->data, headers->size);
  rcv_buffer_bytes(best, data->data, data->size);
}

rcv_status rcv_gvar_end_glyph(rcv_gvar_builder *builder, rcv_error *error) {
  RCV_TRY(drop_idle_tuples(builder, error));
  const size_t count = builder->points.count, tuples = builder->tuple_count;
  if (!RCV_PUSH(builder->offsets, (uint32_t)builder->data.size) ||
      !RCV_RESERVE(builder->is_listed, (tuples + 1) * count))
    return RCV_FAIL_MEMORY(error);
  if (tuples == 0) return RCV_OK;
  bool *is_listed = builder->is_listed.items, *needed_by_any = is_listed + tuples * count;
  for (size_t t = 0; t < tuples; t++)
    rcv_choose_listed_points(&builder->points, deltas_of(builder, t), 1, is_listed + t * count);
  rcv_choose_listed_points(&builder->points, builder->deltas.items, tuples, needed_by_any);
  builder->best.size = 0;
  try_shared_points(builder, NULL);
  try_shared_points(builder, needed_by_any);
  if (builder->headers.failed || builder->serialized.failed || builder->other_packing.failed ||
      builder->best.failed)
    return RCV_FAIL_MEMORY(error);
  if (builder->best.size == 0 || builder->data.size + builder->best.size > INT32_MAX)
    return fail_limit("they take too many bytes", error);
  rcv_buffer_bytes(&builder->data, builder->best.data, builder->best.size);
  rcv_buffer_zeros(&builder->data, builder->data.size % 2);
  return rcv_buffer_status(&builder->data, error);
}

rcv_status rcv_gvar_write(rcv_gvar_builder *builder, rcv_buffer *table, rcv_error *error) {
  if (!RCV_PUSH(builder->offsets, (uint32_t)builder->data.size)) return RCV_FAIL_MEMORY(error);
  size_t shared = rcv_byte_set_count(&builder->peaks);
  if (shared > RCV_TUPLE_INDEX_MASK) shared = RCV_TUPLE_INDEX_MASK + 1;
  rcv_buffer_u16(table, 1);
  rcv_buffer_zeros(table, RCV_GVAR_DATA_OFFSETS - sizeof(uint16_t));
  rcv_buffer_set_u16(table, RCV_GVAR_AXIS_COUNT, (uint16_t)builder->axis_count);
  rcv_buffer_set_u16(table, RCV_GVAR_SHARED_TUPLE_COUNT, (uint16_t)shared);
  rcv_buffer_set_u16(table, RCV_GVAR_GLYPH_COUNT, (uint16_t)(builder->offsets.count - 1));
  if (rcv_add_glyph_offsets(table, builder->offsets.items, builder->offsets.count))
    rcv_buffer_set_u16(table, RCV_GVAR_FLAGS, RCV_GVAR_LONG_OFFSETS);
  rcv_buffer_set_u32(table, RCV_GVAR_SHARED_TUPLES_OFFSET, (uint32_t)table->size);
  for (size_t i = 0; i < shared; i++) {
    const rcv_bytes peak = rcv_byte_set_item(&builder->peaks, i);
    rcv_buffer_bytes(table, peak.data, peak.size);
  }
  rcv_buffer_set_u32(table, RCV_GVAR_DATA_ARRAY_OFFSET, (uint32_t)table->size);
  rcv_buffer_bytes(table, builder->data.data, builder->data.size);
  /* Browsers refuse a table whose data starts at its end. */
  if (builder->data.size == 0) rcv_buffer_u16(table, 0);
  return rcv_buffer_status(table, error);
}
