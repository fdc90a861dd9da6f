#include "write/sfnt/container/woff2_glyf.h"

#include "load/glyphs/glyf_extras.h"
#include "spec/sfnt.h"
#include "spec/woff2.h"

typedef struct transformer {
  rcv_glyf glyf;
  rcv_buffer streams[RCV_WOFF2_STREAM_COUNT]; /* that of the boxes starts with its bitmap */
  rcv_buffer overlap_simple_bitmap;
  rcv_contour_points contours;
} transformer;

static void set_bit(rcv_buffer *bitmap, size_t glyph) {
  if (!bitmap->failed) bitmap->data[glyph / 8] |= (uint8_t)(0x80 >> glyph % 8);
}

static void add_255uint16(rcv_buffer *stream, size_t value) {
  const size_t multiple = value / RCV_WOFF2_LOWEST_U_CODE;
  if (multiple > 2) {
    rcv_buffer_u8(stream, RCV_WOFF2_WORD_CODE);
    rcv_buffer_u16(stream, (uint16_t)value);
    return;
  }
  if (multiple > 0)
    rcv_buffer_u8(stream,
                  multiple == 1 ? RCV_WOFF2_ONE_MORE_BYTE_CODE_1 : RCV_WOFF2_ONE_MORE_BYTE_CODE_2);
  rcv_buffer_u8(stream, (uint8_t)(value % RCV_WOFF2_LOWEST_U_CODE));
}

static void add_point(transformer *self, rcv_point step, bool is_on_curve) {
  const int dx = (int)step.x, dy = (int)step.y, index = rcv_woff2_triplet_index(dx, dy);
  const rcv_woff2_triplet row = rcv_woff2_triplet_row(index);
  const uint32_t bits =
      (uint32_t)(abs(dx) - row.delta_x) << row.y_bits | (uint32_t)(abs(dy) - row.delta_y);
  rcv_buffer_u8(&self->streams[RCV_WOFF2_FLAG_STREAM],
                (uint8_t)(index | (is_on_curve ? 0 : RCV_WOFF2_OFF_CURVE)));
  for (int shift = row.x_bits + row.y_bits - 8; shift >= 0; shift -= 8)
    rcv_buffer_u8(&self->streams[RCV_WOFF2_GLYPH_STREAM], (uint8_t)(bits >> shift));
}

/* Gives the box that a decoder finds from the points. */
static rcv_status add_contours(transformer *self, const rcv_glyph_description *description,
                               rcv_box *box, rcv_error *error) {
  rcv_contour_points *contours = &self->contours;
  contours->points.count = contours->flags.count = contours->contour_ends.count = 0;
  RCV_TRY(rcv_glyf_read_contours(&self->glyf, description, contours, error));
  const uint32_t *ends = contours->contour_ends.items;
  for (size_t c = 0; c < contours->contour_ends.count; c++)
    add_255uint16(&self->streams[RCV_WOFF2_N_POINTS_STREAM], ends[c] - (c ? ends[c - 1] : 0));
  const rcv_point *points = contours->points.items;
  for (size_t i = 0; i < contours->points.count; i++)
    add_point(self, i ? rcv_sub(points[i], points[i - 1]) : points[0],
              contours->flags.items[i] & RCV_POINT_ON_CURVE);
  *box = rcv_contour_points_box(contours);
  return RCV_OK;
}

static rcv_status add_glyph(transformer *self, uint32_t id, rcv_error *error) {
  rcv_buffer *streams = self->streams;
  rcv_glyph_description description;
  RCV_TRY(rcv_glyf_describe(&self->glyf, id, &description, error));
  rcv_buffer_u16(&streams[RCV_WOFF2_N_CONTOUR_STREAM], (uint16_t)description.number_of_contours);
  if (description.number_of_contours == 0) return RCV_OK;
  const bool is_simple = description.number_of_contours > 0;
  const rcv_glyf_extras extras = rcv_glyf_read_extras(&description);
  rcv_box box = {0};
  if (is_simple)
    RCV_TRY(add_contours(self, &description, &box, error));
  else
    rcv_buffer_bytes(&streams[RCV_WOFF2_COMPOSITE_STREAM], description.data.data, extras.start);
  if (extras.has_instruction_length)
    add_255uint16(&streams[RCV_WOFF2_GLYPH_STREAM], extras.instructions.size);
  rcv_buffer_bytes(&streams[RCV_WOFF2_INSTRUCTION_STREAM], extras.instructions.data,
                   extras.instructions.size);
  if (extras.has_overlap_simple) set_bit(&self->overlap_simple_bitmap, id);
  if (is_simple && rcv_same_point(box.min, description.box.min) &&
      rcv_same_point(box.max, description.box.max))
    return RCV_OK;
  const size_t box_size = RCV_GLYPH_HEADER_SIZE - RCV_GLYPH_X_MIN;
  set_bit(&streams[RCV_WOFF2_BBOX_STREAM], id);
  rcv_buffer_bytes(&streams[RCV_WOFF2_BBOX_STREAM], description.data.data - box_size, box_size);
  return RCV_OK;
}

rcv_overlap_flags rcv_woff2_overlap_flags(const rcv_table_set *set) {
  const rcv_glyf glyf = rcv_table_set_glyf(set);
  const bool is_variable = rcv_table_set_get(set, RCV_TAG_FVAR).size > 0;
  const size_t count = rcv_table_set_read(set, RCV_TAG_MAXP, RCV_MAXP_NUM_GLYPHS);
  for (uint32_t id = 0; id < count; id++) {
    rcv_glyph_description description;
    if (rcv_glyf_describe(&glyf, id, &description, NULL) == RCV_OK &&
        rcv_glyf_read_extras(&description).has_overlap_simple)
      return is_variable ? RCV_OVERLAP_FLAGS_DROPPED : RCV_OVERLAP_FLAGS_KEPT;
  }
  return RCV_OVERLAP_FLAGS_NONE;
}

bool rcv_has_glyf_outlines(const rcv_table_set *set) {
  const rcv_glyf glyf = rcv_table_set_glyf(set);
  const size_t count = rcv_table_set_read(set, RCV_TAG_MAXP, RCV_MAXP_NUM_GLYPHS);
  for (uint32_t id = 0; id < count; id++) {
    rcv_glyph_description description;
    if (rcv_glyf_describe(&glyf, id, &description, NULL) == RCV_OK &&
        description.number_of_contours != 0)
      return true;
  }
  return false;
}

static rcv_status transform(transformer *self, const rcv_table_set *set, rcv_buffer *transformed,
                            rcv_error *error) {
  const size_t count = rcv_table_set_read(set, RCV_TAG_MAXP, RCV_MAXP_NUM_GLYPHS);
  rcv_buffer_zeros(&self->streams[RCV_WOFF2_BBOX_STREAM], (count + 31) / 32 * 4);
  rcv_buffer_zeros(&self->overlap_simple_bitmap, (count + 7) / 8);
  for (uint32_t id = 0; id < count; id++) RCV_TRY(add_glyph(self, id, error));
  const bool has_bitmap = rcv_woff2_overlap_flags(set) == RCV_OVERLAP_FLAGS_KEPT;
  rcv_buffer_u16(transformed, 0); /* reserved */
  rcv_buffer_u16(transformed, has_bitmap ? RCV_WOFF2_HAS_OVERLAP_SIMPLE_BITMAP : 0);
  rcv_buffer_u16(transformed, (uint16_t)count);
  rcv_buffer_u16(transformed, rcv_table_set_read(set, RCV_TAG_HEAD, RCV_HEAD_INDEX_TO_LOC_FORMAT));
  for (size_t i = 0; i < RCV_WOFF2_STREAM_COUNT; i++)
    rcv_buffer_u32(transformed, (uint32_t)self->streams[i].size);
  for (size_t i = 0; i < RCV_WOFF2_STREAM_COUNT; i++)
    rcv_buffer_append(transformed, &self->streams[i]);
  if (has_bitmap) rcv_buffer_append(transformed, &self->overlap_simple_bitmap);
  return rcv_buffer_status(transformed, error);
}

rcv_status rcv_transform_glyf(const rcv_table_set *set, rcv_buffer *transformed, rcv_error *error) {
  transformer self = {.glyf = rcv_table_set_glyf(set)};
  const rcv_status status = transform(&self, set, transformed, error);
  for (size_t i = 0; i < RCV_WOFF2_STREAM_COUNT; i++) rcv_buffer_free(&self.streams[i]);
  rcv_buffer_free(&self.overlap_simple_bitmap);
  rcv_contour_points_free(&self.contours);
  return status;
}
