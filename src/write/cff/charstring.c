#include "write/cff/charstring.h"

#include <string.h>

#include "curve/xy.h"
#include "write/cff/operators.h"

/* Leaves room on the stack for the width and a subroutine's number. */
enum { MAX_STEMS_PER_OPERATOR = RCV_T2_MAX_OPERANDS / 2 - 1 };

/* The step between two control points of a cubic is at most 5 times the size of its box. The worst
 * is Chebyshev's polynomial, whose control values are -1, 5, -5 and 1. */
enum { MAX_SMALL_SIZE = INT16_MAX / 5 };

enum { FLEX_OPERANDS = 12 }; /* without its depth */

/* What stands before the regions and the charstring of a glyph that stays variable. */
typedef struct cff2_header {
  size_t regions_size, mask_size, step_count;
} cff2_header;

typedef struct encoder {
  rcv_buffer *out;
  const rcv_glyph *glyph;
  const rcv_glyph_hints *hints;
  size_t next_mask, next_flex;
  rcv_coordinate pen[2];
  bool splits_lines; /* a line may be too long for one difference */
  bool is_small_and_static;
  size_t step_count;
  rcv_path_step steps[RCV_MAX_PATH_STEPS];
  rcv_operand_writer operands;
} encoder;

static bool fits(int64_t value) { return value == (int32_t)value; }

/* The two sides of a stem. */
static void find_sides(const encoder *self, size_t index, rcv_coordinate sides[2]) {
  const rcv_stem stem = self->hints->stems[index];
  sides[0] = sides[1] = (rcv_coordinate){rcv_to_fixed(stem.edge), NULL, sizeof(rcv_stem_delta)};
  sides[1].value += rcv_to_fixed(stem.width);
  if (!self->hints->deltas) return;
  const rcv_stem_delta *deltas = self->hints->deltas + index * self->operands.region_count;
  sides[0].deltas = &deltas->start;
  sides[1].deltas = &deltas->end;
}

/* Writes stems, and leaves the last operator to the caller. The first edge after each operator
 * is relative to 0. */
static void write_stems(encoder *self, size_t first, size_t count, uint8_t operator_code) {
  for (size_t done = 0; done < count;) {
    if (done > 0) rcv_buffer_u8(self->out, operator_code);
    rcv_operand operands[2 * MAX_STEMS_PER_OPERATOR];
    rcv_coordinate last = {0}, sides[2];
    size_t used = 0;
    for (; done < count && used < RCV_COUNT_OF(operands); last = sides[1]) {
      find_sides(self, first + done++, sides);
      operands[used++] = rcv_make_operand(&self->operands, &last, &sides[0]);
      operands[used++] = rcv_make_operand(&self->operands, &sides[0], &sides[1]);
    }
    rcv_write_operands(&self->operands, operands, used);
  }
}

static size_t mask_size(const rcv_glyph_hints *hints) {
  return (hints->horizontal_count + hints->vertical_count + 7) / 8;
}

static void write_mask(encoder *self, rcv_type2_operator code, const uint8_t *stems) {
  rcv_buffer_u8(self->out, (uint8_t)code);
  rcv_buffer_bytes(self->out, stems, mask_size(self->hints));
}

static void write_hints(encoder *self) {
  const rcv_glyph_hints *hints = self->hints;
  const bool has_masks = hints->mask_count + hints->counter_mask_count > 0;
  const bool has_horizontal = hints->horizontal_count > 0;
  const uint8_t horizontal = has_masks ? RCV_T2_HSTEMHM : RCV_T2_HSTEM;
  const uint8_t vertical = has_masks ? RCV_T2_VSTEMHM : RCV_T2_VSTEM;
  write_stems(self, 0, hints->horizontal_count, horizontal);
  if (has_horizontal) rcv_buffer_u8(self->out, horizontal);
  write_stems(self, hints->horizontal_count, hints->vertical_count, vertical);
  /* The vstemhm operator is implied when it stands between hstemhm and a mask. */
  if (hints->vertical_count > 0 && !(has_masks && has_horizontal))
    rcv_buffer_u8(self->out, vertical);
  for (size_t i = 0; i < hints->counter_mask_count; i++)
    write_mask(self, RCV_T2_CNTRMASK, hints->counter_masks[i].stems);
}

static void flush_steps(encoder *self) {
  rcv_write_path_steps(self->steps, self->step_count, &self->operands);
  self->step_count = self->operands.pending_count = 0;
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

/* `delta` is the point's delta for the first region, or NULL. */
static inline void advance_pen(encoder *self, rcv_point point, const rcv_point *delta,
                               rcv_operand d[2]) {
  const int64_t to[2] = {rcv_to_fixed(point.x), rcv_to_fixed(point.y)};
  for (size_t i = 0; i < 2; i++) {
    rcv_coordinate *pen = &self->pen[i];
    if (self->operands.region_count == 0) {
      d[i] = rcv_fixed_difference(&self->operands, pen->value, to[i]);
      pen->value = to[i];
      continue;
    }
    const rcv_coordinate from = *pen;
    *pen = (rcv_coordinate){to[i],
                            !delta   ? NULL
                            : i == 0 ? &delta->x
                                     : &delta->y,
                            sizeof(rcv_segment)};
    d[i] = rcv_make_varied_operand(&self->operands, &from, pen);
  }
}

static const rcv_point *deltas_of(const encoder *self, size_t segment, size_t point) {
  if (self->operands.region_count == 0) return NULL;
  return &rcv_varied_outline_delta(self->glyph->varied, segment, 0)->p[point];
}

static bool is_within_reach(const encoder *self, rcv_point to) {
  return fits(rcv_to_fixed(to.x) - self->pen[0].value) &&
         fits(rcv_to_fixed(to.y) - self->pen[1].value);
}

static void write_move(encoder *self, rcv_point to, const rcv_point *delta) {
  rcv_operand d[2];
  advance_pen(self, to, delta, d);
  const rcv_type2_operator code = d[1] == 0   ? RCV_T2_HMOVETO
                                  : d[0] == 0 ? RCV_T2_VMOVETO
                                              : RCV_T2_RMOVETO;
  rcv_write_operands(&self->operands, d + (code == RCV_T2_VMOVETO), code == RCV_T2_RMOVETO ? 2 : 1);
  rcv_buffer_u8(self->out, (uint8_t)code);
}

static inline void add_step(encoder *self, const rcv_point *points, const rcv_point *deltas,
                            uint32_t count) {
  if (self->step_count == RCV_MAX_PATH_STEPS) flush_steps(self);
  rcv_path_step *step = &self->steps[self->step_count++];
  *step = (rcv_path_step){.is_curve = count > 1};
  for (size_t i = 0; i < count; i++)
    advance_pen(self, points[i], deltas ? deltas + i : NULL, step->d + 2 * i);
}

static void put_fixed_pair(rcv_xy difference, rcv_operand d[2]) {
  typedef rcv_operand operand_pair __attribute__((vector_size(2 * sizeof(rcv_operand))));
  const operand_pair fixed = __builtin_convertvector(difference * RCV_T2_ONE, operand_pair);
  memcpy(d, &fixed, sizeof fixed);
}

/* Does as add_step, for as many of these segments of a static glyph as there is room for, and
 * returns their number. A line is taken as a curve that stays at its end, which saves a branch. No
 * difference can overflow, because the glyph is small. */
static size_t add_static_steps(encoder *self, const rcv_segment *segments, size_t count) {
  if (self->step_count == RCV_MAX_PATH_STEPS) flush_steps(self);
  const size_t room = RCV_MAX_PATH_STEPS - self->step_count, taken = count < room ? count : room;
  rcv_path_step *steps = self->steps + self->step_count;
  for (size_t i = 0; i < taken; i++) {
    const size_t is_curve = segments[i].degree > 1;
    const rcv_point *p = segments[i].p;
    const rcv_xy start = rcv_xy_of(&p[0]), first = rcv_xy_of(&p[1]),
                 second = rcv_xy_of(&p[1 + is_curve]), end = rcv_xy_of(&p[1 + 2 * is_curve]);
    steps[i] = (rcv_path_step){.is_curve = is_curve};
    put_fixed_pair(first - start, steps[i].d);
    put_fixed_pair(second - first, steps[i].d + 2);
    put_fixed_pair(end - second, steps[i].d + 4);
  }
  const rcv_point end = rcv_segment_end(&segments[taken - 1]);
  self->pen[0].value = rcv_to_fixed(end.x);
  self->pen[1].value = rcv_to_fixed(end.y);
  self->step_count += taken;
  return taken;
}

/* The first segment before `end` that has a mask or a flex still to write, or else `end`. */
static size_t next_hinted(const encoder *self, size_t end) {
  const rcv_glyph_hints *hints = self->hints;
  if (self->next_mask < hints->mask_count && hints->masks[self->next_mask].segment < end)
    end = hints->masks[self->next_mask].segment;
  if (self->next_flex < hints->flex_count && hints->flexes[self->next_flex].segment < end)
    end = hints->flexes[self->next_flex].segment;
  return end;
}

/* Chooses among flex, hflex and hflex1. Returns a mask of the twelve differences that the
 * operator takes as operands, with the first in the highest bit. */
static uint32_t choose_flex(const rcv_operand d[FLEX_OPERANDS], double depth,
                            rcv_type2_operator *code) {
  const bool has_horizontal_middle = depth == RCV_T2_USUAL_FLEX_DEPTH && d[5] == 0 && d[7] == 0 &&
                                     (int64_t)d[1] + d[3] + d[9] + d[11] == 0;
  *code = !has_horizontal_middle    ? RCV_T2_FLEX
          : d[1] == 0 && d[11] == 0 ? RCV_T2_HFLEX
                                    : RCV_T2_HFLEX1;
  return *code == RCV_T2_FLEX ? 0xFFF : *code == RCV_T2_HFLEX ? 0xBAA : 0xFAE;
}

/* Writes two curves as a flex if the hints have one there, and returns whether they do. Only a
 * static source brings a flex. */
static bool write_flex(encoder *self, const rcv_segment *segments, size_t first) {
  const rcv_glyph_hints *hints = self->hints;
  if (self->next_flex == hints->flex_count || hints->flexes[self->next_flex].segment != first)
    return false;
  const double depth = hints->flexes[self->next_flex++].depth;
  rcv_operand d[FLEX_OPERANDS + 1];
  flush_steps(self);
  for (size_t i = 0; i < FLEX_OPERANDS / 2; i++)
    advance_pen(self, segments[first + i / 3].p[1 + i % 3], NULL, d + 2 * i);
  rcv_type2_operator code;
  const uint32_t held = choose_flex(d, depth, &code);
  size_t count = 0;
  for (size_t i = 0; i < FLEX_OPERANDS; i++)
    if (held >> (FLEX_OPERANDS - 1 - i) & 1) d[count++] = d[i];
  if (code == RCV_T2_FLEX)
    d[count++] = rcv_fixed_difference(&self->operands, 0, rcv_to_fixed(depth));
  rcv_write_operands(&self->operands, d, count);
  rcv_buffer_u16(self->out, (uint16_t)code);
  return true;
}

/* A move or a line too long for one 16-bit difference is made in two. */
static void write_contour(encoder *self, const rcv_segment *segments, rcv_contour contour) {
  size_t end = contour.first + contour.count;
  if (segments[end - 1].degree == 1) end--; /* the closing line is implied */
  write_masks(self, contour.first, true);
  if (!is_within_reach(self, segments[contour.first].p[0]))
    write_move(self, (rcv_point){0, 0}, NULL);
  write_move(self, segments[contour.first].p[0], deltas_of(self, contour.first, 0));
  for (size_t i = contour.first; i < end; i++) {
    const rcv_segment *segment = &segments[i];
    if (self->next_mask < self->hints->mask_count) write_masks(self, i, false);
    if (write_flex(self, segments, i)) {
      i++;
      continue;
    }
    const size_t plain_end = next_hinted(self, end);
    if (self->is_small_and_static && plain_end > i) {
      i += add_static_steps(self, segment, plain_end - i) - 1;
      continue;
    }
    if (self->splits_lines && segment->degree == 1 && !is_within_reach(self, segment->p[1])) {
      const rcv_point middle = rcv_lerp(segment->p[0], segment->p[1], 0.5);
      add_step(self, &middle, NULL, 1);
    }
    add_step(self, segment->p + 1, deltas_of(self, i, 1), segment->degree == 1 ? 1 : 3);
  }
  flush_steps(self);
}

static rcv_status fail_too_wide(rcv_error *error) {
  return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                  "it reaches past the %d units that CFF can hold; UFO and SVG have no such limit",
                  INT16_MAX);
}

/* `self` is too large to clear for each glyph. */
static void start_encoder(encoder *self, const rcv_glyph *glyph, rcv_buffer *out) {
  static const rcv_glyph_hints no_hints = {0};
  const rcv_box box = glyph->masters[0].bounds;
  self->out = self->operands.out = out;
  self->glyph = glyph;
  self->hints = glyph->hints ? glyph->hints : &no_hints;
  self->next_mask = self->next_flex = self->step_count = 0;
  self->pen[0] = self->pen[1] = (rcv_coordinate){0};
  self->operands.overflowed = false;
  self->operands.region_count = glyph->varied ? glyph->varied->region_count : 0;
  self->operands.step_count = self->operands.pending_count = 0;
  const double size = rcv_max(box.max.x - box.min.x, box.max.y - box.min.y);
  self->splits_lines = self->operands.region_count == 0 && size > INT16_MAX;
  self->is_small_and_static = self->operands.region_count == 0 && size < MAX_SMALL_SIZE;
}

static rcv_status write_glyph(encoder *self, rcv_error *error) {
  const rcv_outline *outline = self->glyph->masters[0].outline;
  write_hints(self);
  for (size_t c = 0; c < outline->contours.count; c++)
    write_contour(self, outline->segments.items, outline->contours.items[c]);
  return self->operands.overflowed ? fail_too_wide(error) : rcv_buffer_status(self->out, error);
}

static rcv_status encode_type2(encoder *self, rcv_error *error) {
  enum { MAX_BYTES = RCV_T2_LONGEST_CHARSTRING - RCV_T2_LONGEST_INTEGER };
  const size_t start = self->out->size;
  RCV_TRY(write_glyph(self, error));
  rcv_buffer_u8(self->out, RCV_T2_ENDCHAR);
  if (self->out->size - start > MAX_BYTES)
    return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                    "its outline takes %zu bytes, and CFF holds %d; a larger tolerance may help",
                    self->out->size - start, MAX_BYTES);
  return rcv_buffer_status(self->out, error);
}

static bool region_precedes(const rcv_region_axis *a, const rcv_region_axis *b, size_t axis_count) {
  for (size_t i = 0; i < axis_count; i++) {
    if (a[i].peak != b[i].peak) return a[i].peak < b[i].peak;
    if (a[i].start != b[i].start) return a[i].start < b[i].start;
    if (a[i].end != b[i].end) return a[i].end < b[i].end;
  }
  return false;
}

void rcv_sort_regions(const rcv_varied_outline *outline, uint16_t order[RCV_MAX_GLYPH_REGIONS]) {
  for (size_t r = 0; r < outline->region_count; r++) {
    size_t at = r;
    for (; at > 0 &&
           region_precedes(rcv_varied_outline_region(outline, r),
                           rcv_varied_outline_region(outline, order[at - 1]), outline->axis_count);
         at--)
      order[at] = order[at - 1];
    order[at] = (uint16_t)r;
  }
}

static rcv_status encode_cff2(encoder *self, const rcv_varied_outline *outline, rcv_error *error) {
  if (outline->region_count > RCV_MAX_BLENDED_REGIONS)
    return RCV_FAIL(error, RCV_ERROR_LIMIT,
                    "it varies in %zu regions, and the limit for CFF2 is %d", outline->region_count,
                    RCV_MAX_BLENDED_REGIONS);
  rcv_sort_regions(outline, self->operands.region_order);
  const size_t start = self->out->size, region_size = outline->axis_count * sizeof(rcv_region_axis);
  rcv_buffer_zeros(self->out, sizeof(cff2_header));
  for (size_t i = 0; i < outline->region_count; i++)
    rcv_buffer_bytes(self->out, rcv_varied_outline_region(outline, self->operands.region_order[i]),
                     region_size);
  RCV_TRY(write_glyph(self, error));
  const cff2_header header = {outline->region_count * region_size, mask_size(self->hints),
                              self->operands.step_count + self->hints->mask_count};
  memcpy(self->out->data + start, &header, sizeof header);
  return RCV_OK;
}

rcv_cff2_glyph rcv_cff2_glyph_parts(rcv_bytes encoded) {
  cff2_header header;
  memcpy(&header, encoded.data, sizeof header);
  const size_t start = sizeof header + header.regions_size;
  return (rcv_cff2_glyph){.regions = {encoded.data + sizeof header, header.regions_size},
                          .charstring = {encoded.data + start, encoded.size - start},
                          .mask_size = (uint8_t)header.mask_size,
                          .step_count = header.step_count};
}

rcv_status rcv_cff_encode_glyph(const rcv_draft *draft, const rcv_glyph *glyph, rcv_buffer *encoded,
                                rcv_error *error) {
  (void)draft;
  const rcv_box box = glyph->masters[0].bounds;
  if (rcv_min(box.min.x, box.min.y) < INT16_MIN || rcv_max(box.max.x, box.max.y) > INT16_MAX)
    return fail_too_wide(error);
  encoder self;
  start_encoder(&self, glyph, encoded);
  return glyph->varied ? encode_cff2(&self, glyph->varied, error) : encode_type2(&self, error);
}
