/* What the Type 1 and Type 2 interpreters share: a pen that draws in steps from its last point and
 * records the hints in force, and the facts that a charstring gives besides its outline. */
#ifndef RCV_LOAD_POSTSCRIPT_CHARSTRING_H
#define RCV_LOAD_POSTSCRIPT_CHARSTRING_H

#include "load/postscript/hint_recorder.h"
#include "load/postscript/operand_stack.h"
#include "outline/outline.h"
#include "spec/standard_strings.h"

enum { RCV_CURVE_OPERANDS = 6 };

/* For each flex1 that was drawn, the sum of its first five steps. */
typedef RCV_ARRAY(rcv_point) rcv_flex1_sums;

typedef struct rcv_charstring_pen {
  rcv_outline *outline;
  rcv_hint_recorder *recorder;
  rcv_flex1_sums *flex1_sums;
  rcv_point at;
  size_t point_count;
  bool is_down;
  uint8_t stems_at_move[RCV_STEM_MASK_BYTES];
} rcv_charstring_pen;

/* Ends the contour, if one is open. The pen stays where it is. */
void rcv_charstring_pen_lift(rcv_charstring_pen *pen);

void rcv_charstring_pen_move(rcv_charstring_pen *pen, double x, double y);
void rcv_charstring_pen_line(rcv_charstring_pen *pen, double x, double y);
void rcv_charstring_pen_curve(rcv_charstring_pen *pen, const double steps[RCV_CURVE_OPERANDS]);
void rcv_charstring_pen_flex(rcv_charstring_pen *pen, const double steps[2 * RCV_CURVE_OPERANDS],
                             double depth);

/* An accented glyph, made of two others. */
typedef struct rcv_seac {
  uint32_t base, accent;
  rcv_point accent_offset; /* the base is not moved */
} rcv_seac;

typedef struct rcv_charstring_facts {
  double advance; /* 0 in CFF2, which holds none */
  bool is_seac;
  rcv_seac seac;
  bool has_blend;
  /* A blend's result is used as a delta, a count or an index, or in arithmetic. */
  bool calculates_with_blend;
  bool has_blended_call; /* the index of a subroutine is such a result */
  uint16_t vsindex;      /* the ItemVariationData whose regions a CFF2 glyph's blends use */
} rcv_charstring_facts;

/* One run of a charstring. An interpreter stops at a seac, and leaves its parts to the caller. */
typedef struct rcv_charstring_run {
  rcv_charstring_pen pen;
  rcv_point origin; /* where the glyph is placed: 0, unless it is the accent of a seac */
  rcv_charstring_facts facts;
  bool is_over;
  rcv_operand_stack stack;
} rcv_charstring_run;

/* Counts a step, and says whether the program may take it. */
static inline bool rcv_charstring_goes_on(rcv_charstring_run *run) {
  return !run->is_over && !run->stack.fault && ++run->stack.steps <= RCV_MAX_CHARSTRING_STEPS;
}

/* The glyphs that have the names of StandardEncoding, by string id; 0 where the font has none. */
typedef struct rcv_standard_glyphs {
  uint16_t by_string[RCV_LAST_STANDARD_ENCODING_STRING + 1];
} rcv_standard_glyphs;

/* Ends the run as a seac, whose two codes in StandardEncoding are at the top of the stack. */
void rcv_charstring_end_as_seac(rcv_charstring_run *run, const rcv_standard_glyphs *glyphs,
                                rcv_point accent_offset);

#endif
