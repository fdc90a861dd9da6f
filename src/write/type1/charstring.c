/* Type 1 charstrings. Only a list of counters comes near the limit of 24 operands, and it is passed
 * in parts that keep to it.
 *
 * Replacement hints follow the call that clears the old ones, as in the fonts that Adobe's tx
 * writes. So glyphs need no subroutines of their own: each is finished on its thread, and a subset
 * for a PDF carries nothing of the others. */
#include "write/type1/charstring.h"

#include "refit/refit.h"
#include "spec/type1_cipher.h"
#include "spec/type1_code.h"
#include "write/type1/counters.h"

enum {
  END_FLEX_SUBROUTINE = 0,
  START_FLEX_SUBROUTINE = 1,
  FLEX_POINT_SUBROUTINE = 2,
  CLEAR_HINTS_SUBROUTINE = 4
};
enum { ADD_COUNTERS_OTHERSUBR = 12, END_COUNTERS_OTHERSUBR = 13, MAX_COUNTER_ARGUMENTS = 22 };
enum { MAX_CHARSTRING_BYTES = 65535 };

/* In font units. Only a number that is about to be divided may be larger. */
enum { MAX_NUMBER = 32000 };

/* The largest power of two under MAX_NUMBER. */
enum { MAX_DIVISOR = 16384 };

#define SMALL(number) (139 + (number))

typedef struct encoder {
  rcv_buffer *out;
  const rcv_glyph_hints *hints;
  size_t next_mask, next_flex;
  double side_bearing;
  rcv_point pen;
  bool too_far, too_fine;
} encoder;

static void add_integer(rcv_buffer *out, int32_t value) {
  const int32_t magnitude = abs(value);
  if (magnitude <= 107) {
    rcv_buffer_u8(out, (uint8_t)SMALL(value));
  } else if (magnitude <= 1131) {
    rcv_buffer_u8(out, (uint8_t)((value > 0 ? 247 : 251) + (magnitude - 108) / 256));
    rcv_buffer_u8(out, (uint8_t)(magnitude - 108));
  } else {
    rcv_buffer_u8(out, 255);
    rcv_buffer_u32(out, (uint32_t)value);
  }
}

static void add_division(rcv_buffer *out, int32_t divisor) {
  add_integer(out, divisor);
  rcv_buffer_u16(out, RCV_T1_DIV);
}

/* Readers accept a large dividend but no large divisor, so the smallest fractions are divided
 * twice. */
static void add_fraction(encoder *work, double value) {
  int32_t dividend = (int32_t)rcv_round(value / RCV_FINEST_GRID);
  int32_t divisor = (int32_t)(1 / RCV_FINEST_GRID);
  for (; divisor > 1 && dividend % 2 == 0; divisor /= 2) dividend /= 2;
  add_integer(work->out, dividend);
  if (divisor > MAX_DIVISOR) {
    if (abs(dividend) / MAX_DIVISOR > MAX_NUMBER) work->too_fine = true;
    add_division(work->out, MAX_DIVISOR);
    divisor /= MAX_DIVISOR;
  }
  if (divisor > 1) add_division(work->out, divisor);
}

static void add_number(encoder *work, double value) {
  if (!(fabs(value) <= MAX_NUMBER))
    work->too_far = true;
  else if (value == (int32_t)value)
    add_integer(work->out, (int32_t)value);
  else
    add_fraction(work, value);
}

static void add_operator(encoder *work, rcv_type1_operator code) {
  if (code > UINT8_MAX) rcv_buffer_u8(work->out, RCV_T1_ESCAPE);
  rcv_buffer_u8(work->out, (uint8_t)code);
}

static void add_call(encoder *work, int32_t subroutine) {
  add_integer(work->out, subroutine);
  add_operator(work, RCV_T1_CALLSUBR);
}

/* Ghost stems keep their negative widths, by which readers know them. */
static void add_stems_along(encoder *work, const uint8_t *active, bool is_vertical) {
  const rcv_glyph_hints *hints = work->hints;
  const bool is_stem3 = rcv_type1_is_stem3(hints, active, is_vertical);
  const size_t end = hints->horizontal_count + (is_vertical ? hints->vertical_count : 0);
  for (size_t i = is_vertical ? hints->horizontal_count : 0; i < end; i++) {
    if (active && !rcv_mask_has_stem(active, i)) continue;
    add_number(work, hints->stems[i].edge - (is_vertical ? work->side_bearing : 0));
    add_number(work, hints->stems[i].width);
    if (!is_stem3) add_operator(work, is_vertical ? RCV_T1_VSTEM : RCV_T1_HSTEM);
  }
  if (is_stem3) add_operator(work, is_vertical ? RCV_T1_VSTEM3 : RCV_T1_HSTEM3);
}

/* Writes the stems of the mask `active`, or all stems if it is NULL. */
static void add_stems(encoder *work, const uint8_t *active) {
  add_stems_along(work, active, false);
  add_stems_along(work, active, true);
}

/* Passes the counter list to OtherSubrs 12 and 13 in chunks, the end of the list first. */
static void add_counters(encoder *work) {
  rcv_counter_list list;
  rcv_type1_list_counters(work->hints, work->side_bearing, &list);
  for (size_t end = list.count, start; end > 0; end = start) {
    start = end > MAX_COUNTER_ARGUMENTS ? end - MAX_COUNTER_ARGUMENTS : 0;
    for (size_t i = start; i < end; i++) add_number(work, list.values[i]);
    add_integer(work->out, (int32_t)(end - start));
    add_integer(work->out, start > 0 ? ADD_COUNTERS_OTHERSUBR : END_COUNTERS_OTHERSUBR);
    add_operator(work, RCV_T1_CALLOTHERSUBR);
  }
}

static void replace_hints(encoder *work, size_t segment, bool before_move) {
  if (!work->hints || work->next_mask >= work->hints->mask_count) return;
  const rcv_hint_mask *mask = &work->hints->masks[work->next_mask];
  if (mask->segment != segment || mask->before_move != before_move) return;
  if (work->next_mask++ > 0) add_call(work, CLEAR_HINTS_SUBROUTINE);
  add_stems(work, mask->active);
}

static rcv_point step_to(encoder *work, rcv_point to) {
  const rcv_point step = rcv_sub(to, work->pen);
  if (fabs(to.x) > MAX_NUMBER || fabs(to.y) > MAX_NUMBER) work->too_far = true;
  work->pen = to;
  return step;
}

static void add_straight(encoder *work, rcv_point to, rcv_type1_operator horizontal,
                         rcv_type1_operator vertical, rcv_type1_operator slanted) {
  const rcv_point step = step_to(work, to);
  if (step.x != 0 || step.y == 0) add_number(work, step.x);
  if (step.y != 0) add_number(work, step.y);
  add_operator(work, step.y == 0 ? horizontal : step.x == 0 ? vertical : slanted);
}

static void add_curve(encoder *work, const rcv_segment *curve) {
  const rcv_point first = step_to(work, curve->p[1]);
  const rcv_point second = step_to(work, curve->p[2]);
  const rcv_point third = step_to(work, curve->p[3]);
  const rcv_type1_operator code = first.y == 0 && third.x == 0   ? RCV_T1_HVCURVETO
                                  : first.x == 0 && third.y == 0 ? RCV_T1_VHCURVETO
                                                                 : RCV_T1_RRCURVETO;
  if (code != RCV_T1_VHCURVETO) add_number(work, first.x);
  if (code != RCV_T1_HVCURVETO) add_number(work, first.y);
  add_number(work, second.x);
  add_number(work, second.y);
  if (code != RCV_T1_HVCURVETO) add_number(work, third.x);
  if (code != RCV_T1_VHCURVETO) add_number(work, third.y);
  add_operator(work, code);
}

/* Writes two curves as a flex if the hints have one there, and returns whether they do. Type 1 has
 * only horizontal and vertical ones, whose reference point is on the line between their ends. */
static bool add_flex(encoder *work, const rcv_segment *segments, size_t first) {
  const rcv_glyph_hints *hints = work->hints;
  if (!hints || work->next_flex == hints->flex_count ||
      hints->flexes[work->next_flex].segment != first)
    return false;
  const double depth = hints->flexes[work->next_flex++].depth;
  const rcv_point *a = segments[first].p, *b = segments[first + 1].p;
  if (a[0].y != b[3].y && a[0].x != b[3].x) return false;
  const rcv_point reference =
      a[0].y == b[3].y ? (rcv_point){a[3].x, a[0].y} : (rcv_point){a[0].x, a[3].y};
  const rcv_point points[] = {reference, a[1], a[2], a[3], b[1], b[2], b[3]};
  add_call(work, START_FLEX_SUBROUTINE);
  for (size_t i = 0; i < RCV_COUNT_OF(points); i++) {
    add_straight(work, points[i], RCV_T1_HMOVETO, RCV_T1_VMOVETO, RCV_T1_RMOVETO);
    add_call(work, FLEX_POINT_SUBROUTINE);
  }
  add_number(work, depth);
  add_number(work, b[3].x);
  add_number(work, b[3].y);
  add_call(work, END_FLEX_SUBROUTINE);
  return true;
}

/* closepath draws a closing line but leaves the pen at its start. */
static void add_contour(encoder *work, const rcv_segment *segments, rcv_contour contour) {
  size_t end = contour.first + contour.count;
  if (segments[end - 1].degree == 1) end--;
  replace_hints(work, contour.first, true);
  add_straight(work, segments[contour.first].p[0], RCV_T1_HMOVETO, RCV_T1_VMOVETO, RCV_T1_RMOVETO);
  for (size_t i = contour.first; i < end; i++) {
    replace_hints(work, i, false);
    if (add_flex(work, segments, i))
      i++;
    else if (segments[i].degree == 1)
      add_straight(work, segments[i].p[1], RCV_T1_HLINETO, RCV_T1_VLINETO, RCV_T1_RLINETO);
    else
      add_curve(work, &segments[i]);
  }
  add_operator(work, RCV_T1_CLOSEPATH);
}

static rcv_status check_limits(const encoder *work, size_t size, rcv_error *error) {
  if (work->too_far)
    return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                    "Type 1 holds no position, step or advance over %d ems; write UFO or SVG",
                    MAX_NUMBER / 1000);
  if (work->too_fine)
    return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                    "Type 1 cannot hold so long a step so finely; use a larger tolerance");
  if (size > MAX_CHARSTRING_BYTES)
    return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                    "its outline takes %zu bytes and Type 1 holds %d; use a larger tolerance, or "
                    "write UFO or SVG",
                    size, MAX_CHARSTRING_BYTES);
  return RCV_OK;
}

rcv_status rcv_type1_add_charstring(const rcv_glyph *glyph, double advance, rcv_buffer *out,
                                    rcv_error *error) {
  const size_t start = out->size;
  const rcv_glyph_master *master = &glyph->masters[0];
  const double side_bearing = rcv_round(master->bounds.min.x);
  encoder work = {
      .out = out, .hints = glyph->hints, .side_bearing = side_bearing, .pen = {side_bearing, 0}};
  rcv_buffer_zeros(out, RCV_TYPE1_LEAD_BYTES);
  add_number(&work, side_bearing);
  add_number(&work, advance);
  add_operator(&work, RCV_T1_HSBW);
  if (glyph->hints && glyph->hints->counter_mask_count > 0) add_counters(&work);
  if (glyph->hints && glyph->hints->mask_count == 0) add_stems(&work, NULL);
  for (size_t i = 0; i < master->outline->contours.count; i++)
    add_contour(&work, master->outline->segments.items, master->outline->contours.items[i]);
  add_operator(&work, RCV_T1_ENDCHAR);
  RCV_TRY(rcv_buffer_status(out, error));
  rcv_type1_encrypt(out, start, RCV_CHARSTRING_KEY);
  return check_limits(&work, out->size - start, error);
}

void rcv_type1_add_subroutine(size_t index, rcv_buffer *out) {
  /* The first three serve flex, and readers expect the first four in these places. */
  static const uint16_t programs[RCV_TYPE1_SUBROUTINE_COUNT][7] = {
      {SMALL(3), SMALL(0), RCV_T1_CALLOTHERSUBR, RCV_T1_POP, RCV_T1_POP, RCV_T1_SETCURRENTPOINT},
      {SMALL(0), SMALL(1), RCV_T1_CALLOTHERSUBR},
      {SMALL(0), SMALL(2), RCV_T1_CALLOTHERSUBR},
      {0},
      {SMALL(3), SMALL(1), SMALL(3), RCV_T1_CALLOTHERSUBR, RCV_T1_POP, RCV_T1_CALLSUBR}};
  const size_t start = out->size;
  rcv_buffer_zeros(out, RCV_TYPE1_LEAD_BYTES);
  for (const uint16_t *code = programs[index]; *code; code++) {
    if (*code > UINT8_MAX) rcv_buffer_u8(out, (uint8_t)(*code >> 8));
    rcv_buffer_u8(out, (uint8_t)*code);
  }
  rcv_buffer_u8(out, RCV_T1_RETURN);
  rcv_type1_encrypt(out, start, RCV_CHARSTRING_KEY);
}
