#include "load/postscript/charstring.h"

#include <string.h>

/* In font units. Blended or divided steps that close a contour miss its start by far less, and the
 * smallest gap that 16.16 numbers can leave is over a hundred times as much. */
static const double closing_noise = 1e-7;

void rcv_charstring_pen_lift(rcv_charstring_pen *pen) {
  rcv_outline *outline = pen->outline;
  pen->is_down = false;
  if (outline->segments.count == outline->open_first) return;
  const rcv_point start = outline->segments.items[outline->open_first].p[0];
  rcv_segment *last = &outline->segments.items[outline->segments.count - 1];
  if (rcv_distance(outline->pen, start) < closing_noise) {
    for (size_t i = 1; i < RCV_COUNT_OF(last->p); i++)
      if (rcv_same_point(last->p[i], outline->pen)) last->p[i] = start;
    outline->pen = start;
  }
  rcv_outline_move_to(outline, pen->at);
}

static rcv_point step(rcv_charstring_pen *pen, double x, double y) {
  return pen->at = rcv_add(pen->at, (rcv_point){x, y});
}

void rcv_charstring_pen_move(rcv_charstring_pen *pen, double x, double y) {
  rcv_charstring_pen_lift(pen);
  step(pen, x, y);
  memcpy(pen->stems_at_move, pen->recorder->active, sizeof pen->stems_at_move);
}

/* A move counts only once something is drawn from it, by when other stems may be in force. */
static void lower(rcv_charstring_pen *pen) {
  rcv_hint_recorder *recorder = pen->recorder;
  uint8_t active[RCV_STEM_MASK_BYTES];
  rcv_outline_move_to(pen->outline, pen->at);
  memcpy(active, recorder->active, sizeof active);
  memcpy(recorder->active, pen->stems_at_move, sizeof active);
  rcv_record_active_stems(recorder, pen->outline->segments.count, true);
  memcpy(recorder->active, active, sizeof active);
  pen->is_down = true;
}

static void start_segment(rcv_charstring_pen *pen, size_t point_count) {
  if (!pen->is_down) lower(pen);
  rcv_record_active_stems(pen->recorder, pen->outline->segments.count, false);
  pen->point_count += point_count;
}

void rcv_charstring_pen_line(rcv_charstring_pen *pen, double x, double y) {
  start_segment(pen, 1);
  rcv_outline_line_to(pen->outline, step(pen, x, y));
}

void rcv_charstring_pen_curve(rcv_charstring_pen *pen, const double steps[RCV_CURVE_OPERANDS]) {
  start_segment(pen, 3);
  const rcv_point first = step(pen, steps[0], steps[1]);
  const rcv_point second = step(pen, steps[2], steps[3]);
  rcv_outline_cubic_to(pen->outline, first, second, step(pen, steps[4], steps[5]));
}

void rcv_charstring_pen_flex(rcv_charstring_pen *pen, const double steps[2 * RCV_CURVE_OPERANDS],
                             double depth) {
  const size_t first = pen->outline->segments.count;
  rcv_charstring_pen_curve(pen, steps);
  rcv_charstring_pen_curve(pen, steps + RCV_CURVE_OPERANDS);
  /* The outline leaves out a curve of no length. */
  if (pen->outline->segments.count == first + 2 && depth >= 0 && depth <= INT16_MAX)
    rcv_record_flex(pen->recorder, (rcv_flex){first, rcv_round(depth)});
}

static uint32_t pop_standard_glyph(rcv_operand_stack *stack, const rcv_standard_glyphs *glyphs) {
  static const char fault[] = "its seac names a glyph that the font lacks";
  const size_t code = rcv_stack_pop_index(stack, UINT8_MAX + 1, fault);
  const uint16_t string = rcv_standard_encoding_string((uint8_t)code);
  /* A code without a name stands for .notdef, which is glyph 0. */
  rcv_stack_require(stack, string == 0 || glyphs->by_string[string] != 0, fault);
  return string ? glyphs->by_string[string] : 0;
}

void rcv_charstring_end_as_seac(rcv_charstring_run *run, const rcv_standard_glyphs *glyphs,
                                rcv_point accent_offset) {
  run->facts.seac.accent = pop_standard_glyph(&run->stack, glyphs);
  run->facts.seac.base = pop_standard_glyph(&run->stack, glyphs);
  run->facts.seac.accent_offset = accent_offset;
  run->facts.is_seac = run->is_over = true;
}
