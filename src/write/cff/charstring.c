/* A glyph as a Type 2 charstring, without its width, which depends on the other glyphs. */
#include "write/cff/cff.h"
#include "write/cff/operators.h"
#include "write/cff/type2.h"

/* Leaves room on the stack for the width and a subroutine's number. */
enum { MAX_STEMS_PER_OPERATOR = RCV_T2_MOST_OPERANDS / 2 - 1 };

enum { FLEX_OPERANDS = 12 }; /* without its depth */

typedef struct encoder {
  rcv_buffer *out;
  const rcv_glyph_hints *hints;
  size_t next_mask, next_flex;
  int64_t pen[2];    /* 16.16 */
  bool may_overflow; /* a line may be too long for one difference */
  bool overflowed;
  size_t step_count;
  rcv_path_step steps[RCV_MAX_PATH_STEPS];
} encoder;

/* Exact, as coordinates are on the refit's grid. */
static int64_t to_fixed(double value) { return (int64_t)(value * RCV_T2_ONE); }
static bool fits(int64_t value) { return value == (int32_t)value; }

static int32_t narrow(encoder *self, int64_t value) {
  self->overflowed |= !fits(value);
  return (int32_t)value;
}

static void write_number(rcv_buffer *out, int32_t fixed) {
  uint8_t *room = rcv_buffer_reserve(out, RCV_T2_LONGEST_NUMBER);
  if (room) out->size += (size_t)(rcv_type2_put_fixed(room, fixed) - room);
}

/* Writes stems, and leaves the last operator to the caller. The first edge after each operator
 * is relative to 0. */
static void write_stems(encoder *self, const rcv_stem *stems, size_t count, uint8_t operator_code) {
  int64_t edge = 0;
  for (size_t i = 0; i < count; i++) {
    if (i > 0 && i % MAX_STEMS_PER_OPERATOR == 0) {
      rcv_buffer_u8(self->out, operator_code);
      edge = 0;
    }
    write_number(self->out, narrow(self, to_fixed(stems[i].edge) - edge));
    write_number(self->out, narrow(self, to_fixed(stems[i].width)));
    edge = to_fixed(stems[i].edge) + to_fixed(stems[i].width);
  }
}

static void write_mask(encoder *self, rcv_type2_operator code, const uint8_t *stems) {
  rcv_buffer_u8(self->out, (uint8_t)code);
  rcv_buffer_bytes(self->out, stems,
                   (self->hints->horizontal_count + self->hints->vertical_count + 7) / 8);
}

static void write_hints(encoder *self) {
  const rcv_glyph_hints *hints = self->hints;
  const bool has_masks = hints->mask_count + hints->counter_mask_count > 0;
  const bool has_horizontal = hints->horizontal_count > 0;
  const uint8_t horizontal = has_masks ? RCV_T2_HSTEMHM : RCV_T2_HSTEM;
  const uint8_t vertical = has_masks ? RCV_T2_VSTEMHM : RCV_T2_VSTEM;
  write_stems(self, hints->stems, hints->horizontal_count, horizontal);
  if (has_horizontal) rcv_buffer_u8(self->out, horizontal);
  write_stems(self, hints->stems + hints->horizontal_count, hints->vertical_count, vertical);
  /* The vstemhm operator is implied when it stands between hstemhm and a mask. */
  if (hints->vertical_count > 0 && !(has_masks && has_horizontal))
    rcv_buffer_u8(self->out, vertical);
  for (size_t i = 0; i < hints->counter_mask_count; i++)
    write_mask(self, RCV_T2_CNTRMASK, hints->counter_masks[i].stems);
}

static void flush_steps(encoder *self) {
  rcv_write_path_steps(self->steps, self->step_count, self->out);
  self->step_count = 0;
}

static void write_masks(encoder *self, size_t segment, bool is_move) {
  const rcv_glyph_hints *hints = self->hints;
  for (; self->next_mask < hints->mask_count; self->next_mask++) {
    const rcv_hint_mask *mask = &hints->masks[self->next_mask];
    if (mask->segment > segment || (is_move && !mask->before_move)) return;
    flush_steps(self);
    write_mask(self, RCV_T2_HINTMASK, mask->active);
  }
}

static void advance_pen(encoder *self, rcv_point to, int32_t d[2]) {
  const int64_t x = to_fixed(to.x), y = to_fixed(to.y);
  d[0] = narrow(self, x - self->pen[0]);
  d[1] = narrow(self, y - self->pen[1]);
  self->pen[0] = x;
  self->pen[1] = y;
}

static bool is_within_reach(const encoder *self, rcv_point to) {
  return fits(to_fixed(to.x) - self->pen[0]) && fits(to_fixed(to.y) - self->pen[1]);
}

static void write_move(encoder *self, rcv_point to) {
  int32_t d[2];
  advance_pen(self, to, d);
  if (d[0] != 0 || d[1] == 0) write_number(self->out, d[0]);
  if (d[1] != 0) write_number(self->out, d[1]);
  rcv_buffer_u8(self->out, d[1] == 0   ? RCV_T2_HMOVETO
                           : d[0] == 0 ? RCV_T2_VMOVETO
                                       : RCV_T2_RMOVETO);
}

static inline void add_step(encoder *self, const rcv_point *points, uint32_t count) {
  if (self->step_count == RCV_MAX_PATH_STEPS) flush_steps(self);
  rcv_path_step *step = &self->steps[self->step_count++];
  step->is_curve = count > 1;
  for (size_t i = 0; i < count; i++) advance_pen(self, points[i], step->d + 2 * i);
}

/* Chooses among flex, hflex and hflex1. Returns a mask of the twelve differences that the
 * operator takes as operands, with the first in the highest bit. */
static uint32_t choose_flex(const int32_t d[FLEX_OPERANDS], double depth,
                            rcv_type2_operator *code) {
  const bool has_horizontal_middle = depth == RCV_T2_USUAL_FLEX_DEPTH && d[5] == 0 && d[7] == 0 &&
                                     (int64_t)d[1] + d[3] + d[9] + d[11] == 0;
  *code = !has_horizontal_middle    ? RCV_T2_FLEX
          : d[1] == 0 && d[11] == 0 ? RCV_T2_HFLEX
                                    : RCV_T2_HFLEX1;
  return *code == RCV_T2_FLEX ? 0xFFF : *code == RCV_T2_HFLEX ? 0xBAA : 0xFAE;
}

/* Writes two curves as a flex if the hints have one there, and returns whether they do. */
static bool write_flex(encoder *self, const rcv_segment *segments, size_t first) {
  const rcv_glyph_hints *hints = self->hints;
  if (self->next_flex == hints->flex_count || hints->flexes[self->next_flex].segment != first)
    return false;
  const double depth = hints->flexes[self->next_flex++].depth;
  int32_t d[FLEX_OPERANDS];
  flush_steps(self);
  for (size_t i = 0; i < FLEX_OPERANDS / 2; i++)
    advance_pen(self, segments[first + i / 3].p[1 + i % 3], d + 2 * i);
  rcv_type2_operator code;
  const uint32_t held = choose_flex(d, depth, &code);
  for (size_t i = 0; i < FLEX_OPERANDS; i++)
    if (held >> (FLEX_OPERANDS - 1 - i) & 1) write_number(self->out, d[i]);
  if (code == RCV_T2_FLEX) write_number(self->out, narrow(self, to_fixed(depth)));
  rcv_buffer_u16(self->out, (uint16_t)code);
  return true;
}

/* A move or a line too long for one 16-bit difference is made in two. */
static void write_contour(encoder *self, const rcv_segment *segments, rcv_contour contour) {
  size_t end = contour.first + contour.count;
  if (segments[end - 1].degree == 1) end--; /* the closing line is implied */
  write_masks(self, contour.first, true);
  if (!is_within_reach(self, segments[contour.first].p[0])) write_move(self, (rcv_point){0, 0});
  write_move(self, segments[contour.first].p[0]);
  for (size_t i = contour.first; i < end; i++) {
    const rcv_segment *segment = &segments[i];
    if (self->next_mask < self->hints->mask_count) write_masks(self, i, false);
    if (write_flex(self, segments, i)) {
      i++;
      continue;
    }
    if (self->may_overflow && segment->degree == 1 && !is_within_reach(self, segment->p[1])) {
      const rcv_point middle = rcv_lerp(segment->p[0], segment->p[1], 0.5);
      add_step(self, &middle, 1);
    }
    if (segment->degree == 1)
      add_step(self, segment->p + 1, 1);
    else
      add_step(self, segment->p + 1, 3);
  }
  flush_steps(self);
}

static rcv_status fail_too_wide(rcv_error *error) {
  return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                  "it reaches past the %d units that CFF can hold; UFO and SVG have no such limit",
                  INT16_MAX);
}

rcv_status rcv_cff_encode_glyph(const rcv_draft *draft, const rcv_glyph *glyph, rcv_buffer *encoded,
                                rcv_error *error) {
  static const rcv_glyph_hints no_hints = {0};
  (void)draft;
  const rcv_glyph_master *master = &glyph->masters[0];
  const rcv_box box = master->bounds;
  if (rcv_min(box.min.x, box.min.y) < INT16_MIN || rcv_max(box.max.x, box.max.y) > INT16_MAX)
    return fail_too_wide(error);

  const size_t start = encoded->size;
  encoder self; /* its steps are too many to clear for each glyph */
  self.out = encoded;
  self.hints = glyph->hints ? glyph->hints : &no_hints;
  self.next_mask = self.next_flex = self.step_count = 0;
  self.pen[0] = self.pen[1] = 0;
  self.may_overflow = rcv_max(box.max.x - box.min.x, box.max.y - box.min.y) > INT16_MAX;
  self.overflowed = false;
  write_hints(&self);
  for (size_t c = 0; c < master->outline->contours.count; c++)
    write_contour(&self, master->outline->segments.items, master->outline->contours.items[c]);
  rcv_buffer_u8(encoded, RCV_T2_ENDCHAR);

  RCV_TRY(rcv_buffer_status(encoded, error));
  if (self.overflowed) return fail_too_wide(error);
  if (encoded->size - start > RCV_T2_LONGEST_CHARSTRING - RCV_T2_LONGEST_INTEGER)
    return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                    "its outline takes %zu bytes, and CFF holds %d; a larger tolerance may help",
                    encoded->size - start, RCV_T2_LONGEST_CHARSTRING - RCV_T2_LONGEST_INTEGER);
  return RCV_OK;
}
