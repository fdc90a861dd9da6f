#include "write/glyf/description.h"

enum { COMPOSITE_GLYPH = 0xFFFF, F2DOT14_ONE = 1 << 14 };

static bool fits_16_bits(double value) { return value >= INT16_MIN && value <= INT16_MAX; }

static rcv_status fail_range(rcv_error *error) {
  return RCV_FAIL(error, RCV_ERROR_LIMIT,
                  "its points lie too far out or apart for TrueType, whose limit is %d units",
                  INT16_MAX);
}

static bool is_in_range(rcv_point point) { return fits_16_bits(point.x) && fits_16_bits(point.y); }

rcv_status rcv_store_point(rcv_point point, bool is_on_curve, rcv_stored_point *stored,
                           rcv_error *error) {
  const rcv_point whole = {rcv_round(point.x), rcv_round(point.y)};
  if (!is_in_range(whole)) return fail_range(error);
  *stored = (rcv_stored_point){(int16_t)whole.x, (int16_t)whole.y, is_on_curve};
  return RCV_OK;
}

static uint16_t bits_of(double whole) {
  return (uint16_t)(int16_t)rcv_max(INT16_MIN, rcv_min(INT16_MAX, whole));
}

void rcv_glyf_set_box(rcv_buffer *glyf, size_t header, rcv_box box) {
  rcv_buffer_set_u16(glyf, header + RCV_GLYPH_X_MIN, bits_of(box.min.x));
  rcv_buffer_set_u16(glyf, header + RCV_GLYPH_Y_MIN, bits_of(box.min.y));
  rcv_buffer_set_u16(glyf, header + RCV_GLYPH_X_MAX, bits_of(box.max.x));
  rcv_buffer_set_u16(glyf, header + RCV_GLYPH_Y_MAX, bits_of(box.max.y));
}

static void add_instructions(rcv_buffer *glyf, rcv_bytes instructions) {
  rcv_buffer_u16(glyf, (uint16_t)instructions.size);
  rcv_buffer_bytes(glyf, instructions.data, instructions.size);
}

static rcv_status add_contours(rcv_buffer *glyf, const rcv_glyf_entry *entry, rcv_error *error) {
  const rcv_stored_point *points = entry->points;
  const size_t count = entry->contour_ends[entry->contour_count - 1];
  for (size_t i = 1; i < count; i++)
    if (!is_in_range((rcv_point){points[i].x - points[i - 1].x, points[i].y - points[i - 1].y}))
      return fail_range(error);
  for (size_t c = 0; c < entry->contour_count; c++)
    rcv_buffer_u16(glyf, (uint16_t)(entry->contour_ends[c] - 1));
  add_instructions(glyf, entry->instructions);
  rcv_add_stored_points(glyf, points, count, entry->has_overlaps);
  return RCV_OK;
}

static void add_matrix(rcv_buffer *glyf, uint16_t flags, const rcv_transform *matrix) {
  const bool is_uniform = flags & RCV_WE_HAVE_A_SCALE;
  const bool is_diagonal = is_uniform || (flags & RCV_WE_HAVE_AN_X_AND_Y_SCALE);
  if (!is_diagonal && !(flags & RCV_WE_HAVE_A_TWO_BY_TWO)) return;
  rcv_buffer_u16(glyf, bits_of(matrix->xx * F2DOT14_ONE));
  if (!is_diagonal) {
    rcv_buffer_u16(glyf, bits_of(matrix->yx * F2DOT14_ONE));
    rcv_buffer_u16(glyf, bits_of(matrix->xy * F2DOT14_ONE));
  }
  if (!is_uniform) rcv_buffer_u16(glyf, bits_of(matrix->yy * F2DOT14_ONE));
}

static void add_component(rcv_buffer *glyf, const rcv_glyf_component *component, uint16_t flags) {
  const rcv_point offset = component->transform.shift;
  const bool has_offset = flags & RCV_ARGS_ARE_XY_VALUES;
  if (has_offset &&
      (rcv_min(offset.x, offset.y) < INT8_MIN || rcv_max(offset.x, offset.y) > INT8_MAX))
    flags |= RCV_ARG_1_AND_2_ARE_WORDS;
  const uint16_t arguments[] = {has_offset ? bits_of(offset.x) : component->parent_point,
                                has_offset ? bits_of(offset.y) : component->own_point};
  rcv_buffer_u16(glyf, flags);
  rcv_buffer_u16(glyf, component->glyph);
  if (flags & RCV_ARG_1_AND_2_ARE_WORDS) {
    rcv_buffer_u16s(glyf, arguments, RCV_COUNT_OF(arguments));
  } else {
    rcv_buffer_u8(glyf, (uint8_t)arguments[0]);
    rcv_buffer_u8(glyf, (uint8_t)arguments[1]);
  }
  add_matrix(glyf, flags, &component->transform);
}

static rcv_status add_components(rcv_buffer *glyf, const rcv_glyf_entry *entry, rcv_error *error) {
  for (size_t i = 0; i < entry->component_count; i++) {
    const rcv_glyf_component *component = &entry->components[i];
    if (!is_in_range(component->transform.shift)) return fail_range(error);
    int flags = component->flags & ~(RCV_MORE_COMPONENTS | RCV_WE_HAVE_INSTRUCTIONS);
    if (i == 0 && entry->has_overlaps) flags |= RCV_OVERLAP_COMPOUND;
    if (i + 1 < entry->component_count)
      flags |= RCV_MORE_COMPONENTS;
    else if (entry->instructions.size > 0)
      flags |= RCV_WE_HAVE_INSTRUCTIONS;
    add_component(glyf, component, (uint16_t)flags);
  }
  if (entry->instructions.size > 0) add_instructions(glyf, entry->instructions);
  return RCV_OK;
}

rcv_status rcv_glyf_add_entry(rcv_buffer *glyf, const rcv_glyf_entry *entry, rcv_error *error) {
  const bool is_composite = entry->component_count > 0;
  if (!is_composite && entry->contour_count == 0) return RCV_OK;
  const size_t header = glyf->size;
  rcv_buffer_u16(glyf, is_composite ? COMPOSITE_GLYPH : (uint16_t)entry->contour_count);
  rcv_buffer_zeros(glyf, RCV_GLYPH_HEADER_SIZE - RCV_GLYPH_X_MIN);
  rcv_glyf_set_box(glyf, header, entry->box);
  RCV_TRY(is_composite ? add_components(glyf, entry, error) : add_contours(glyf, entry, error));
  rcv_buffer_zeros(glyf, -glyf->size & 3);
  if (glyf->size > INT32_MAX)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "table 'glyf' would be larger than %d bytes",
                    INT32_MAX);
  return rcv_buffer_status(glyf, error);
}

bool rcv_add_glyph_offsets(rcv_buffer *table, const uint32_t *offsets, size_t count) {
  const bool are_long = offsets[count - 1] / 2 > UINT16_MAX;
  for (size_t i = 0; i < count; i++)
    if (are_long)
      rcv_buffer_u32(table, offsets[i]);
    else
      rcv_buffer_u16(table, (uint16_t)(offsets[i] / 2));
  return are_long;
}
