#include "load/container/woff2_transforms.h"

#include "load/container/woff2_numbers.h"
#include "load/font_limits.h"
#include "load/glyphs/stored_points.h"
#include "spec/glyf.h"

enum {
  BOUNDING_BOX_SIZE = 8,
  LONGEST_SHORT_LOCA = 2 * UINT16_MAX,
  HMTX_OMITS_PROPORTIONAL_BEARINGS = 1,
  HMTX_OMITS_MONOSPACED_BEARINGS = 2
};

typedef struct restorer {
  rcv_stream streams[RCV_WOFF2_STREAM_COUNT];
  rcv_bytes bbox_bitmap, overlap_simple_bitmap;
  RCV_ARRAY(rcv_stored_point) points;
  RCV_ARRAY(uint32_t) offsets;
  rcv_buffer *glyf;
  bool is_damaged;
} restorer;

void rcv_woff2_outlines_free(rcv_woff2_outlines *outlines) {
  rcv_buffer_free(&outlines->glyf);
  rcv_buffer_free(&outlines->loca);
  free(outlines->x_mins.items);
}

static rcv_status fail(const char *tag, rcv_error *error) {
  return RCV_FAIL(error, RCV_ERROR_DAMAGED,
                  "table '%s' is damaged: its WOFF2 transformation cannot be undone", tag);
}

static bool has_bit(rcv_bytes bitmap, size_t glyph) {
  return glyph / 8 < bitmap.size && bitmap.data[glyph / 8] & 0x80 >> glyph % 8;
}

static bool has_failed(const restorer *self) {
  bool failed = self->is_damaged;
  for (size_t i = 0; i < RCV_WOFF2_STREAM_COUNT; i++) failed |= self->streams[i].reader.failed;
  return failed;
}

static void copy(restorer *self, rcv_woff2_stream stream, size_t count) {
  const rcv_bytes bytes = rcv_next_bytes(&self->streams[stream], count);
  rcv_buffer_bytes(self->glyf, bytes.data, bytes.size);
}

static void copy_instructions(restorer *self) {
  const uint32_t length = rcv_next_255uint16(&self->streams[RCV_WOFF2_GLYPH_STREAM]);
  rcv_buffer_u16(self->glyf, (uint16_t)length);
  copy(self, RCV_WOFF2_INSTRUCTION_STREAM, length);
}

static void restore_components(restorer *self) {
  rcv_stream *stream = &self->streams[RCV_WOFF2_COMPOSITE_STREAM];
  uint16_t flags, all_flags = 0;
  do {
    flags = rcv_read_u16(&stream->reader, stream->at);
    all_flags |= flags;
    copy(self, RCV_WOFF2_COMPOSITE_STREAM, rcv_component_record_size(flags));
  } while (flags & RCV_MORE_COMPONENTS && !stream->reader.failed);
  if (all_flags & RCV_WE_HAVE_INSTRUCTIONS) copy_instructions(self);
}

static rcv_stored_point next_point(restorer *self, rcv_stored_point previous) {
  const uint32_t flag = rcv_next_u8(&self->streams[RCV_WOFF2_FLAG_STREAM]);
  const rcv_woff2_triplet row = rcv_woff2_triplet_row((int)(flag % RCV_WOFF2_OFF_CURVE));
  uint32_t bits = 0;
  for (int i = 0; i < row.x_bits + row.y_bits; i += 8)
    bits = bits << 8 | rcv_next_u8(&self->streams[RCV_WOFF2_GLYPH_STREAM]);
  const int dx = row.delta_x + (int)(bits >> row.y_bits);
  const int dy = row.delta_y + (int)(bits & ((1U << row.y_bits) - 1));
  const int x = previous.x + (row.is_x_positive ? dx : -dx);
  const int y = previous.y + (row.is_y_positive ? dy : -dy);
  self->is_damaged |= x != (int16_t)x || y != (int16_t)y;
  return (rcv_stored_point){(int16_t)x, (int16_t)y, !(flag & RCV_WOFF2_OFF_CURVE)};
}

/* Writes endPtsOfContours, and returns the number of points. */
static size_t restore_contour_ends(restorer *self, size_t contour_count) {
  size_t count = 0;
  for (size_t i = 0; i < contour_count && !has_failed(self); i++) {
    count += rcv_next_255uint16(&self->streams[RCV_WOFF2_N_POINTS_STREAM]);
    self->is_damaged |= count == 0 || count - 1 > UINT16_MAX;
    rcv_buffer_u16(self->glyf, (uint16_t)(count - 1));
  }
  return count;
}

static void restore_simple_glyph(restorer *self, size_t glyph, size_t contour_count, size_t start) {
  const size_t count = restore_contour_ends(self, contour_count);
  if (has_failed(self)) return;
  self->glyf->failed |= !RCV_RESERVE(self->points, count);
  if (self->glyf->failed) return;
  rcv_stored_point point = {0};
  for (size_t i = 0; i < count; i++) self->points.items[i] = point = next_point(self, point);
  copy_instructions(self);
  rcv_add_stored_points(self->glyf, self->points.items, count,
                        has_bit(self->overlap_simple_bitmap, glyph));
  if (!has_bit(self->bbox_bitmap, glyph))
    rcv_set_glyph_bounds(self->glyf, start, self->points.items, count);
}

static void restore_glyph(restorer *self, size_t glyph) {
  const size_t start = self->glyf->size;
  const int16_t contour_count = (int16_t)rcv_next_u16(&self->streams[RCV_WOFF2_N_CONTOUR_STREAM]);
  const bool has_box = has_bit(self->bbox_bitmap, glyph);
  /* A composite glyph must state its box, and an empty one must not. */
  self->is_damaged |= has_box ? contour_count == 0 : contour_count < 0;
  if (contour_count == 0) return;
  rcv_buffer_u16(self->glyf, (uint16_t)contour_count);
  if (has_box)
    copy(self, RCV_WOFF2_BBOX_STREAM, BOUNDING_BOX_SIZE);
  else
    rcv_buffer_zeros(self->glyf, BOUNDING_BOX_SIZE);
  if (contour_count < 0)
    restore_components(self);
  else
    restore_simple_glyph(self, glyph, (size_t)contour_count, start);
  rcv_buffer_zeros(self->glyf, self->glyf->size % 2);
}

/* Reads the header and finds the streams. Returns numGlyphs. */
static size_t open_streams(restorer *self, rcv_bytes transformed, bool *has_long_offsets) {
  rcv_stream table = {.reader.bytes = transformed};
  rcv_next_bytes(&table, 2); /* reserved */
  const uint32_t option_flags = rcv_next_u16(&table);
  const size_t glyph_count = rcv_next_u16(&table);
  *has_long_offsets = rcv_next_u16(&table) != 0;
  size_t sizes[RCV_WOFF2_STREAM_COUNT];
  for (size_t i = 0; i < RCV_WOFF2_STREAM_COUNT; i++) sizes[i] = rcv_next_u32(&table);
  for (size_t i = 0; i < RCV_WOFF2_STREAM_COUNT; i++)
    self->streams[i].reader.bytes = rcv_next_bytes(&table, sizes[i]);
  if (option_flags & RCV_WOFF2_HAS_OVERLAP_SIMPLE_BITMAP)
    self->overlap_simple_bitmap = rcv_next_bytes(&table, (glyph_count + 7) / 8);
  self->bbox_bitmap =
      rcv_next_bytes(&self->streams[RCV_WOFF2_BBOX_STREAM], (glyph_count + 31) / 32 * 4);
  self->is_damaged = table.reader.failed;
  return glyph_count;
}

static rcv_status restore_glyphs(restorer *self, size_t glyph_count, rcv_woff2_outlines *outlines,
                                 rcv_error *error) {
  if (!RCV_PUSH(self->offsets, 0)) return RCV_FAIL_MEMORY(error);
  for (size_t glyph = 0; glyph < glyph_count && !has_failed(self); glyph++) {
    const size_t start = self->glyf->size;
    restore_glyph(self, glyph);
    RCV_TRY(rcv_buffer_status(self->glyf, error));
    if (self->glyf->size > RCV_MAX_UNPACKED_BYTES)
      return RCV_FAIL(error, RCV_ERROR_LIMIT, "table 'glyf' unpacks past the limit of %d bytes",
                      RCV_MAX_UNPACKED_BYTES);
    /* An empty glyph has no header, so the read gives 0. */
    rcv_reader written = {{self->glyf->data, self->glyf->size}, false};
    if (!RCV_PUSH(outlines->x_mins, rcv_read_i16(&written, start + RCV_GLYPH_X_MIN)) ||
        !RCV_PUSH(self->offsets, (uint32_t)self->glyf->size))
      return RCV_FAIL_MEMORY(error);
  }
  return has_failed(self) ? fail("glyf", error) : RCV_OK;
}

rcv_status rcv_woff2_restore_glyf(rcv_bytes transformed, rcv_woff2_outlines *outlines,
                                  rcv_error *error) {
  restorer self = {.glyf = &outlines->glyf};
  const size_t glyph_count = open_streams(&self, transformed, &outlines->has_long_offsets);
  const rcv_status status = restore_glyphs(&self, glyph_count, outlines, error);
  /* The original may have packed its points more tightly, and so have fitted short offsets. */
  outlines->has_long_offsets |= outlines->glyf.size > LONGEST_SHORT_LOCA;
  for (size_t i = 0; i < self.offsets.count; i++) {
    if (outlines->has_long_offsets)
      rcv_buffer_u32(&outlines->loca, self.offsets.items[i]);
    else
      rcv_buffer_u16(&outlines->loca, (uint16_t)(self.offsets.items[i] / 2));
  }
  /* FreeType takes an empty table for a missing one, and then finds no outlines. */
  if (outlines->glyf.size == 0) rcv_buffer_u8(&outlines->glyf, 0);
  free(self.points.items);
  free(self.offsets.items);
  RCV_TRY(status);
  RCV_TRY(rcv_buffer_status(&outlines->glyf, error));
  return rcv_buffer_status(&outlines->loca, error);
}

rcv_status rcv_woff2_restore_hmtx(rcv_bytes transformed, size_t number_of_h_metrics,
                                  const rcv_woff2_outlines *outlines, rcv_buffer *hmtx,
                                  rcv_error *error) {
  if (number_of_h_metrics == 0 || number_of_h_metrics > outlines->x_mins.count)
    return fail("hmtx", error);
  rcv_stream table = {.reader.bytes = transformed};
  const uint32_t flags = rcv_next_u8(&table);
  rcv_stream advances = {.reader.bytes = rcv_next_bytes(&table, 2 * number_of_h_metrics)};
  for (size_t glyph = 0; glyph < outlines->x_mins.count; glyph++) {
    const bool is_proportional = glyph < number_of_h_metrics;
    if (is_proportional) rcv_buffer_u16(hmtx, rcv_next_u16(&advances));
    const bool is_omitted = flags & (is_proportional ? HMTX_OMITS_PROPORTIONAL_BEARINGS
                                                     : HMTX_OMITS_MONOSPACED_BEARINGS);
    rcv_buffer_u16(hmtx,
                   is_omitted ? (uint16_t)outlines->x_mins.items[glyph] : rcv_next_u16(&table));
  }
  return table.reader.failed ? fail("hmtx", error) : RCV_OK;
}
