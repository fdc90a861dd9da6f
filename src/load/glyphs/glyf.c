#include "load/glyphs/glyf.h"

#include <string.h>

#include "load/font_limits.h"
#include "spec/sfnt.h"

static rcv_status fail_damaged(const char *cause, rcv_error *error) {
  return RCV_FAIL(error, RCV_ERROR_DAMAGED, "table 'glyf' is damaged: %s", cause);
}

rcv_glyf rcv_glyf_open(rcv_bytes head, rcv_bytes loca, rcv_bytes glyf) {
  rcv_reader fields = {head, false};
  return (rcv_glyf){glyf, loca, rcv_read_u16(&fields, RCV_HEAD_INDEX_TO_LOC_FORMAT) ? 4 : 2,
                    rcv_read_u16(&fields, RCV_HEAD_GLYPH_DATA_FORMAT) == 1};
}

size_t rcv_glyf_offset(const rcv_glyf *table, size_t glyph) {
  rcv_reader loca = {table->loca, false};
  return table->loca_entry_size == 4 ? rcv_read_u32(&loca, 4 * glyph)
                                     : 2 * (size_t)rcv_read_u16(&loca, 2 * glyph);
}

rcv_status rcv_glyf_describe(const rcv_glyf *table, uint32_t glyph,
                             rcv_glyph_description *description, rcv_error *error) {
  *description = (rcv_glyph_description){0};
  const size_t start = rcv_glyf_offset(table, glyph);
  size_t end = rcv_glyf_offset(table, (size_t)glyph + 1);
  if (start == end) return RCV_OK;
  /* Some fonts store their glyphs out of order, or leave out the last one's padding. */
  if (end < start || end > table->glyf.size) end = table->glyf.size;
  if (start > end || end - start < RCV_GLYPH_HEADER_SIZE)
    return fail_damaged("the glyph's header is cut short", error);
  rcv_reader header = {{table->glyf.data + start, RCV_GLYPH_HEADER_SIZE}, false};
  if (rcv_read_i16(&header, 0) == 0) return RCV_OK;
  *description = (rcv_glyph_description){
      rcv_read_i16(&header, 0),
      {{rcv_read_i16(&header, RCV_GLYPH_X_MIN), rcv_read_i16(&header, RCV_GLYPH_Y_MIN)},
       {rcv_read_i16(&header, RCV_GLYPH_X_MAX), rcv_read_i16(&header, RCV_GLYPH_Y_MAX)}},
      {header.bytes.data + RCV_GLYPH_HEADER_SIZE, end - start - RCV_GLYPH_HEADER_SIZE}};
  return RCV_OK;
}

/* Appends endPtsOfContours, and gives the number of points. */
static rcv_status read_contour_ends(rcv_stream *stream, size_t contour_count,
                                    rcv_contour_points *contours, size_t *count, rcv_error *error) {
  *count = 0;
  for (size_t c = 0; c < contour_count; c++) {
    const size_t end = (size_t)rcv_next_u16(stream) + 1;
    if (stream->reader.failed || end < *count)
      return fail_damaged("the glyph's contours are cut short or out of order", error);
    if (end > *count && !RCV_PUSH(contours->contour_ends, (uint32_t)(contours->points.count + end)))
      return RCV_FAIL_MEMORY(error);
    *count = end;
  }
  return RCV_OK;
}

/* How the step of one coordinate is stored. It is its last byte times one factor, plus the signed
 * byte before that times another. */
typedef struct step_format {
  _Alignas(16) size_t size;
  int32_t last_factor, before_factor;
} step_format;

/* The two flags of a coordinate lie three bits apart, "short" being the lower. */
enum { X_SHIFT = 1, Y_SHIFT = 2, IS_SHORT = 1, IS_SAME_OR_POSITIVE = 8 };
_Static_assert(IS_SHORT << X_SHIFT == RCV_X_SHORT_VECTOR &&
                   IS_SAME_OR_POSITIVE << Y_SHIFT == RCV_Y_IS_SAME_OR_POSITIVE,
               "the shifts must match the flags");

static inline const step_format *format_of(uint32_t flag, int shift) {
  static const step_format formats[] = {[0] = {2, 1, 256},
                                        [IS_SHORT] = {1, -1, 0},
                                        [IS_SAME_OR_POSITIVE] = {0, 0, 0},
                                        [IS_SHORT | IS_SAME_OR_POSITIVE] = {1, 1, 0}};
  return &formats[flag >> shift & (IS_SHORT | IS_SAME_OR_POSITIVE)];
}

/* The formats follow no pattern, so a branch on them is slow. This always looks at the two bytes
 * before the step's end. They exist, since instructionLength comes before any step. */
static inline int32_t next_step(const uint8_t **at, const step_format *format) {
  const uint8_t *end = *at += format->size;
  return end[-1] * format->last_factor + (int8_t)end[-2] * format->before_factor;
}

/* Returns the end of the stored flags, or NULL if they run past `end`. */
static const uint8_t *read_flags(const uint8_t *at, const uint8_t *end, uint8_t *flags,
                                 size_t count) {
  for (size_t i = 0; i < count;) {
    if (at == end) return NULL;
    const uint8_t flag = flags[i++] = *at++;
    if (!(flag & RCV_REPEAT_FLAG)) continue;
    if (at == end) return NULL;
    for (uint8_t repeats = *at++; repeats > 0 && i < count; repeats--) flags[i++] = flag;
  }
  return at;
}

/* Reads the flags and the coordinates. Returns false if they run past the glyph's end. */
static bool read_points(const rcv_stream *stream, uint8_t *flags, rcv_point *points, size_t count) {
  const rcv_bytes bytes = stream->reader.bytes;
  if (stream->reader.failed || stream->at > bytes.size) return false;
  const uint8_t *end = bytes.data + bytes.size;
  const uint8_t *x_at = read_flags(bytes.data + stream->at, end, flags, count);
  if (!x_at) return false;
  size_t x_size = 0, y_size = 0;
  for (size_t i = 0; i < count; i++) {
    x_size += format_of(flags[i], X_SHIFT)->size;
    y_size += format_of(flags[i], Y_SHIFT)->size;
  }
  if (x_size + y_size > (size_t)(end - x_at)) return false;
  const uint8_t *y_at = x_at + x_size;
  int32_t x = 0, y = 0; /* 65,536 steps of 16 bits cannot overflow these */
  for (size_t i = 0; i < count; i++) {
    x += next_step(&x_at, format_of(flags[i], X_SHIFT));
    y += next_step(&y_at, format_of(flags[i], Y_SHIFT));
    points[i] = (rcv_point){x, y};
  }
  return true;
}

static bool has_paired_cubics(const rcv_contour_points *contours, size_t first_contour) {
  const uint32_t *ends = contours->contour_ends.items;
  for (size_t c = first_contour; c < contours->contour_ends.count; c++) {
    const size_t first = c > 0 ? ends[c - 1] : 0;
    if (!rcv_cubic_points_are_paired(contours->flags.items + first, ends[c] - first)) return false;
  }
  return true;
}

/* Leaves only the flags that tell the kind of each point. The cubic flag was once reserved, and not
 * every font that uses it says so in head. In such a font it counts if the glyph uses it properly,
 * and is otherwise taken for a stray bit. */
static rcv_status reduce_flags(const rcv_glyf *table, rcv_contour_points *contours,
                               size_t first_point, size_t first_contour, rcv_error *error) {
  uint8_t *flags = contours->flags.items + first_point, all_flags = 0;
  const size_t count = contours->flags.count - first_point;
  for (size_t i = 0; i < count; i++) {
    flags[i] &= RCV_POINT_ON_CURVE | RCV_POINT_CUBIC;
    all_flags |= flags[i];
  }
  if (!(all_flags & RCV_POINT_CUBIC)) return RCV_OK;
  const bool is_paired = has_paired_cubics(contours, first_contour);
  if (table->declares_cubics && !is_paired)
    return fail_damaged("the glyph's cubic control points are not in pairs", error);
  const bool is_stray =
      !table->declares_cubics &&
      (!is_paired || memchr(flags, RCV_POINT_ON_CURVE | RCV_POINT_CUBIC, count) != NULL);
  for (size_t i = 0; i < count; i++)
    if (is_stray || (flags[i] & RCV_POINT_ON_CURVE)) flags[i] &= RCV_POINT_ON_CURVE;
  return RCV_OK;
}

rcv_status rcv_glyf_read_contours(const rcv_glyf *table, const rcv_glyph_description *description,
                                  rcv_contour_points *contours, rcv_error *error) {
  if (description->number_of_contours <= 0) return RCV_OK;
  rcv_stream stream = {{description->data, false}, 0};
  const size_t first = contours->points.count, first_contour = contours->contour_ends.count;
  size_t count;
  RCV_TRY(
      read_contour_ends(&stream, (size_t)description->number_of_contours, contours, &count, error));
  if (!RCV_RESERVE(contours->points, first + count) || !RCV_RESERVE(contours->flags, first + count))
    return RCV_FAIL_MEMORY(error);
  const size_t instruction_length = rcv_next_u16(&stream);
  stream.at += instruction_length;
  if (!read_points(&stream, contours->flags.items + first, contours->points.items + first, count))
    return fail_damaged("the glyph's points run past its end", error);
  if (first + count > RCV_MAX_GLYPH_POINTS)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "it has more than the limit of %d points",
                    RCV_MAX_GLYPH_POINTS);
  contours->points.count = contours->flags.count = first + count;
  return reduce_flags(table, contours, first, first_contour, error);
}

static double next_f2dot14(rcv_stream *stream) { return (int16_t)rcv_next_u16(stream) / 16384.0; }

static void read_arguments(rcv_stream *stream, rcv_glyf_component *component) {
  const bool are_words = component->flags & RCV_ARG_1_AND_2_ARE_WORDS;
  const uint16_t first = are_words ? rcv_next_u16(stream) : rcv_next_u8(stream);
  const uint16_t second = are_words ? rcv_next_u16(stream) : rcv_next_u8(stream);
  if (!(component->flags & RCV_ARGS_ARE_XY_VALUES)) {
    component->parent_point = first;
    component->own_point = second;
  } else if (are_words) {
    component->transform.shift = (rcv_point){(int16_t)first, (int16_t)second};
  } else {
    component->transform.shift = (rcv_point){(int8_t)first, (int8_t)second};
  }
}

static void read_matrix(rcv_stream *stream, uint16_t flags, rcv_transform *matrix) {
  if (flags & RCV_WE_HAVE_A_SCALE) {
    matrix->xx = matrix->yy = next_f2dot14(stream);
  } else if (flags & RCV_WE_HAVE_AN_X_AND_Y_SCALE) {
    matrix->xx = next_f2dot14(stream);
    matrix->yy = next_f2dot14(stream);
  } else if (flags & RCV_WE_HAVE_A_TWO_BY_TWO) {
    matrix->xx = next_f2dot14(stream);
    matrix->yx = next_f2dot14(stream);
    matrix->xy = next_f2dot14(stream);
    matrix->yy = next_f2dot14(stream);
  }
}

rcv_status rcv_glyf_read_components(const rcv_glyph_description *description,
                                    rcv_glyf_components *components, rcv_error *error) {
  rcv_stream stream = {{description->data, false}, 0};
  for (bool has_more = description->number_of_contours < 0; has_more;) {
    rcv_glyf_component component = {.flags = rcv_next_u16(&stream),
                                    .transform = {.xx = 1, .yy = 1}};
    component.glyph = rcv_next_u16(&stream);
    read_arguments(&stream, &component);
    read_matrix(&stream, component.flags, &component.transform);
    if (stream.reader.failed) return fail_damaged("the glyph's components run past its end", error);
    if (components->count == RCV_MAX_COMPONENTS)
      return RCV_FAIL(error, RCV_ERROR_LIMIT, "it has more than the limit of %d components",
                      RCV_MAX_COMPONENTS);
    if (!RCV_PUSH(*components, component)) return RCV_FAIL_MEMORY(error);
    has_more = component.flags & RCV_MORE_COMPONENTS;
  }
  return RCV_OK;
}
