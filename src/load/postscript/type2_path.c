/* Adobe technical note 5177, section 4.1. Each function returns how many operands it used. */
#include "load/postscript/type2_path.h"

enum { LINE = 2, CURVE = RCV_CURVE_OPERANDS, SHORT_CURVE = 4 }; /* operands */

/* These two start at operand `at`, and leave at least `spared` operands. */
static size_t draw_lines(rcv_charstring_pen *pen, const rcv_operand_stack *stack, size_t at,
                         size_t spared) {
  for (; at + LINE + spared <= stack->count; at += LINE)
    rcv_charstring_pen_line(pen, stack->values[at], stack->values[at + 1]);
  return at;
}

static size_t draw_curves(rcv_charstring_pen *pen, const rcv_operand_stack *stack, size_t at,
                          size_t spared) {
  for (; at + CURVE + spared <= stack->count; at += CURVE)
    rcv_charstring_pen_curve(pen, stack->values + at);
  return at;
}

static size_t draw_alternating_lines(rcv_charstring_pen *pen, const rcv_operand_stack *stack,
                                     bool is_horizontal) {
  for (size_t i = 0; i < stack->count; i++, is_horizontal = !is_horizontal)
    rcv_charstring_pen_line(pen, is_horizontal ? stack->values[i] : 0,
                            is_horizontal ? 0 : stack->values[i]);
  return stack->count;
}

/* An odd operand slants the end of the last curve. */
static size_t draw_alternating_curves(rcv_charstring_pen *pen, const rcv_operand_stack *stack,
                                      bool is_horizontal) {
  size_t at = 0;
  for (; at + SHORT_CURVE <= stack->count; is_horizontal = !is_horizontal) {
    const bool is_slanted = at + SHORT_CURVE + 1 == stack->count;
    const double *a = stack->values + at, slant = is_slanted ? a[SHORT_CURVE] : 0;
    rcv_charstring_pen_curve(pen, is_horizontal ? (double[]){a[0], 0, a[1], a[2], slant, a[3]}
                                                : (double[]){0, a[0], a[1], a[2], a[3], slant});
    at += (size_t)SHORT_CURVE + is_slanted;
  }
  return at;
}

/* An odd operand slants the start of the first curve. */
static size_t draw_parallel_curves(rcv_charstring_pen *pen, const rcv_operand_stack *stack,
                                   bool is_horizontal) {
  size_t at = stack->count % 2;
  for (; at + SHORT_CURVE <= stack->count; at += SHORT_CURVE) {
    const double *a = stack->values + at, slant = at == 1 ? stack->values[0] : 0;
    rcv_charstring_pen_curve(pen, is_horizontal ? (double[]){a[0], slant, a[1], a[2], a[3], 0}
                                                : (double[]){slant, a[0], a[1], a[2], 0, a[3]});
  }
  return at;
}

/* A flex1 ends at the height of its start, or straight above or below it. */
static void draw_flex1(rcv_charstring_pen *pen, const double *a) {
  const double x = a[0] + a[2] + a[4] + a[6] + a[8], y = a[1] + a[3] + a[5] + a[7] + a[9];
  const bool is_horizontal = fabs(x) > fabs(y);
  if (!RCV_PUSH(*pen->flex1_sums, (rcv_point){x, y})) pen->outline->failure = RCV_ERROR_MEMORY;
  const double steps[] = {a[0],
                          a[1],
                          a[2],
                          a[3],
                          a[4],
                          a[5],
                          a[6],
                          a[7],
                          a[8],
                          a[9],
                          is_horizontal ? a[10] : -x,
                          is_horizontal ? -y : a[10]};
  rcv_charstring_pen_flex(pen, steps, RCV_T2_USUAL_FLEX_DEPTH);
}

static size_t draw_flex(rcv_charstring_pen *pen, rcv_operand_stack *stack,
                        rcv_type2_operator code) {
  static const uint8_t operand_counts[] = {7, 13, 9, 11}; /* hflex, flex, hflex1, flex1 */
  const size_t count = operand_counts[code - RCV_T2_HFLEX];
  const double *a = stack->values;
  if (!rcv_stack_has(stack, count)) return 0;
  if (code == RCV_T2_FLEX) rcv_charstring_pen_flex(pen, a, a[count - 1]);
  if (code == RCV_T2_FLEX1) draw_flex1(pen, a);
  if (code == RCV_T2_HFLEX)
    rcv_charstring_pen_flex(pen,
                            (double[]){a[0], 0, a[1], a[2], a[3], 0, a[4], 0, a[5], -a[2], a[6], 0},
                            RCV_T2_USUAL_FLEX_DEPTH);
  if (code == RCV_T2_HFLEX1)
    rcv_charstring_pen_flex(pen,
                            (double[]){a[0], a[1], a[2], a[3], a[4], 0, a[5], 0, a[6], a[7], a[8],
                                       -(a[1] + a[3] + a[7])},
                            RCV_T2_USUAL_FLEX_DEPTH);
  return count;
}

bool rcv_run_type2_path(rcv_charstring_pen *pen, rcv_operand_stack *stack,
                        rcv_type2_operator code) {
  size_t used;
  switch (code) {
  case RCV_T2_RLINETO: used = draw_lines(pen, stack, 0, 0); break;
  case RCV_T2_RRCURVETO: used = draw_curves(pen, stack, 0, 0); break;
  case RCV_T2_RCURVELINE: used = draw_lines(pen, stack, draw_curves(pen, stack, 0, LINE), 0); break;
  case RCV_T2_RLINECURVE:
    used = draw_curves(pen, stack, draw_lines(pen, stack, 0, CURVE), 0);
    break;
  case RCV_T2_HLINETO:
  case RCV_T2_VLINETO: used = draw_alternating_lines(pen, stack, code == RCV_T2_HLINETO); break;
  case RCV_T2_HVCURVETO:
  case RCV_T2_VHCURVETO:
    used = draw_alternating_curves(pen, stack, code == RCV_T2_HVCURVETO);
    break;
  case RCV_T2_HHCURVETO:
  case RCV_T2_VVCURVETO: used = draw_parallel_curves(pen, stack, code == RCV_T2_HHCURVETO); break;
  case RCV_T2_HFLEX:
  case RCV_T2_FLEX:
  case RCV_T2_HFLEX1:
  case RCV_T2_FLEX1: used = draw_flex(pen, stack, code); break;
  default: return false;
  }
  /* Readers disagree on which operands to pass over, so no outline would be the right one. */
  rcv_stack_require(stack, used == stack->count, "a path operator has operands left over");
  stack->count = 0;
  return true;
}
