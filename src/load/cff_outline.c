/* Runs a Type 2 charstring in floating point. HarfBuzz could, but some versions stop without a word
 * after 10,000 steps, which ornaments reach. Hints and the width are skipped. */
#include "load/charstring_pen.h"
#include "load/precise_outline.h"
#include "load/type1_code.h"
#include "load/type2_code.h"

enum { MAX_OPERANDS = 64, MAX_STEPS = 1 << 21, CURVE = 6 /* operands */ };

typedef struct machine {
  const rcv_cff_font *font;
  size_t local_subroutines;
  rcv_pen pen;
  double stack[MAX_OPERANDS];
  size_t count, stem_count, steps;
  bool is_over, failed;
} machine;

/* The width may come before a move's own operands. */
static void move(machine *run, bool has_x, bool has_y) {
  const size_t needed = (size_t)has_x + has_y;
  run->failed |= run->count < needed;
  if (run->failed) return;
  rcv_pen_step(&run->pen, has_x ? run->stack[run->count - needed] : 0,
               has_y ? run->stack[run->count - 1] : 0);
  run->pen.is_down = false;
}

/* These draw with the operands from `at` on, leave `spared` of them, and return where those start.
 */
static size_t draw_lines(machine *run, size_t at, size_t spared) {
  for (; at + 2 + spared <= run->count; at += 2)
    rcv_pen_line(&run->pen, run->stack[at], run->stack[at + 1]);
  return at;
}

static size_t draw_curves(machine *run, size_t at, size_t spared) {
  for (; at + CURVE + spared <= run->count; at += CURVE) rcv_pen_curve(&run->pen, run->stack + at);
  return at;
}

static void draw_turning_lines(machine *run, bool is_level) {
  for (size_t i = 0; i < run->count; i++, is_level = !is_level)
    rcv_pen_line(&run->pen, is_level ? run->stack[i] : 0, is_level ? 0 : run->stack[i]);
}

/* An odd operand slants the end of the last. */
static void draw_turning_curves(machine *run, bool starts_level) {
  for (size_t i = 0; i + 4 <= run->count; i += 4, starts_level = !starts_level) {
    const double *a = run->stack + i, slant = i + 5 == run->count ? a[4] : 0;
    rcv_pen_curve(&run->pen, starts_level ? (double[]){a[0], 0, a[1], a[2], slant, a[3]}
                                          : (double[]){0, a[0], a[1], a[2], a[3], slant});
  }
}

/* An odd operand slants the start of the first. */
static void draw_parallel_curves(machine *run, bool are_level) {
  for (size_t i = run->count % 2; i + 4 <= run->count; i += 4) {
    const double *a = run->stack + i, slant = i == 1 ? run->stack[0] : 0;
    rcv_pen_curve(&run->pen, are_level ? (double[]){a[0], slant, a[1], a[2], a[3], 0}
                                       : (double[]){slant, a[0], a[1], a[2], 0, a[3]});
  }
}

static void draw_flex(machine *run, const double first[CURVE], const double second[CURVE]) {
  rcv_pen_curve(&run->pen, first);
  rcv_pen_curve(&run->pen, second);
}

/* It ends level with its start, or straight above or below it. */
static void draw_flex1(machine *run, const double *a) {
  const double x = a[0] + a[2] + a[4] + a[6] + a[8], y = a[1] + a[3] + a[5] + a[7] + a[9];
  const bool is_level = fabs(x) > fabs(y);
  draw_flex(run, a,
            (double[]){a[6], a[7], a[8], a[9], is_level ? a[10] : -x, is_level ? -y : a[10]});
}

/* The operations that use up the whole stack. */
static void draw(machine *run, int code) {
  const double *a = run->stack;
  switch (code) {
  case RCV_T2_HSTEM:
  case RCV_T2_VSTEM:
  case RCV_T2_HSTEMHM:
  case RCV_T2_VSTEMHM:
  case RCV_T2_HINTMASK:
  case RCV_T2_CNTRMASK: run->stem_count += run->count / 2; break;
  case RCV_T2_RMOVETO: move(run, true, true); break;
  case RCV_T2_HMOVETO: move(run, true, false); break;
  case RCV_T2_VMOVETO: move(run, false, true); break;
  case RCV_T2_RLINETO: draw_lines(run, 0, 0); break;
  case RCV_T2_RRCURVETO: draw_curves(run, 0, 0); break;
  case RCV_T2_RCURVELINE: draw_lines(run, draw_curves(run, 0, 2), 0); break;
  case RCV_T2_RLINECURVE: draw_curves(run, draw_lines(run, 0, CURVE), 0); break;
  case RCV_T2_HLINETO:
  case RCV_T2_VLINETO: draw_turning_lines(run, code == RCV_T2_HLINETO); break;
  case RCV_T2_HVCURVETO:
  case RCV_T2_VHCURVETO: draw_turning_curves(run, code == RCV_T2_HVCURVETO); break;
  case RCV_T2_HHCURVETO:
  case RCV_T2_VVCURVETO: draw_parallel_curves(run, code == RCV_T2_HHCURVETO); break;
  case RCV_T2_FLEX: draw_flex(run, a, a + CURVE); break;
  case RCV_T2_FLEX1: draw_flex1(run, a); break;
  case RCV_T2_HFLEX:
    draw_flex(run, (double[]){a[0], 0, a[1], a[2], a[3], 0},
              (double[]){a[4], 0, a[5], -a[2], a[6], 0});
    break;
  case RCV_T2_HFLEX1:
    draw_flex(run, (double[]){a[0], a[1], a[2], a[3], a[4], 0},
              (double[]){a[5], 0, a[6], a[7], a[8], -(a[1] + a[3] + a[7])});
    break;
  case RCV_T2_ENDCHAR:
    run->is_over = true;
    run->failed |= run->count > 1; /* an accented letter */
    break;
  default: run->failed = true;
  }
  run->count = 0;
}

static double read_number(rcv_reader *code, size_t *at, int first) {
  if (first == RCV_T2_SHORT) return rcv_read_i16(code, (*at += 2) - 2);
  if (first == RCV_T2_FIXED) return rcv_from_fixed((int32_t)rcv_read_u32(code, (*at += 4) - 4));
  return rcv_read_short_operand(code, at, first);
}

/* Empty if there is none with the number on the stack. */
static rcv_bytes pop_subroutine(machine *run, size_t list) {
  if (run->count == 0) return (rcv_bytes){0};
  const double item = run->stack[--run->count] + rcv_type2_bias(rcv_cff_count(run->font, list));
  return item >= 0 ? rcv_cff_item(run->font, list, (size_t)item) : (rcv_bytes){0};
}

static void execute(machine *run, rcv_bytes program, int depth) {
  rcv_reader code = {program, false};
  run->failed |= program.size == 0 || depth > RCV_T2_MOST_NESTED_CALLS;
  for (size_t at = 0; at < program.size && !run->is_over && !run->failed;) {
    int next = rcv_read_u8(&code, at++);
    if (next == RCV_T2_ESCAPE) next = RCV_T2_ESCAPE << 8 | rcv_read_u8(&code, at++);
    if (next == RCV_T2_RETURN) break;
    if (next == RCV_T2_SHORT || (next >= RCV_T2_FIRST_ONE_BYTE && next <= RCV_T2_FIXED)) {
      run->failed |= run->count == MAX_OPERANDS;
      if (!run->failed) run->stack[run->count++] = read_number(&code, &at, next);
    } else if (next == RCV_T2_CALLSUBR) {
      execute(run, pop_subroutine(run, run->local_subroutines), depth + 1);
    } else if (next == RCV_T2_CALLGSUBR) {
      execute(run, pop_subroutine(run, run->font->subroutines), depth + 1);
    } else {
      draw(run, next);
      if (next == RCV_T2_HINTMASK || next == RCV_T2_CNTRMASK) at += (run->stem_count + 7) / 8;
    }
    run->failed |= code.failed || ++run->steps > MAX_STEPS;
  }
}

bool rcv_draw_cff_glyph(const rcv_cff_font *font, uint32_t glyph, rcv_outline *outline) {
  const rcv_cff_part *part = rcv_cff_glyph_part(font, glyph);
  if (!part) return false;
  machine run = {.font = font, .local_subroutines = part->subroutines, .pen = {.outline = outline}};
  execute(&run, rcv_cff_item(font, font->charstrings, glyph), 0);
  return !run.failed;
}
