/* Runs a Type 1 charstring in floating point, as the Type 1 book describes it. */
#include "load/postscript/type1/type1_othersubrs.h"
#include "spec/type1_code.h"

/* The book allows 10, and FreeType 16, on which some fonts rely. */
enum { MAX_CALL_DEPTH = 16 };

enum { FIRST_NUMBER = 32, LONG_NUMBER = 255, UNKNOWN_OPERATOR = -1 };

static int operand_count(rcv_type1_operator code) {
  switch (code) {
  case RCV_T1_CLOSEPATH:
  case RCV_T1_ENDCHAR:
  case RCV_T1_DOTSECTION:
  case RCV_T1_OBSOLETE:
  case RCV_T1_SETCURRENTPOINT: return 0; /* It only repeats where a flex has left the pen. */
  case RCV_T1_HMOVETO:
  case RCV_T1_VMOVETO:
  case RCV_T1_HLINETO:
  case RCV_T1_VLINETO: return 1;
  case RCV_T1_HSTEM:
  case RCV_T1_VSTEM:
  case RCV_T1_HSBW:
  case RCV_T1_RMOVETO:
  case RCV_T1_RLINETO: return 2;
  case RCV_T1_SBW:
  case RCV_T1_VHCURVETO:
  case RCV_T1_HVCURVETO: return 4;
  case RCV_T1_SEAC: return 5;
  case RCV_T1_HSTEM3:
  case RCV_T1_VSTEM3:
  case RCV_T1_RRCURVETO: return 6;
  default: return UNKNOWN_OPERATOR;
  }
}

static void move(rcv_type1_interpreter *self, double x, double y) {
  if (self->is_flexing)
    self->flex_step = rcv_add(self->flex_step, (rcv_point){x, y});
  else
    rcv_charstring_pen_move(&self->run->pen, x, y);
}

static void set_metrics(rcv_type1_interpreter *self, rcv_point side_bearing, double advance) {
  self->run->pen.at = self->side_bearing = rcv_add(self->run->origin, side_bearing);
  self->run->facts.advance = advance;
}

/* Three stems that are declared together keep equal gaps, which a counter mask says in Type 2. */
static void declare_stems(rcv_type1_interpreter *self, bool is_vertical, const double *operands,
                          size_t count) {
  rcv_hint_recorder *recorder = self->run->pen.recorder;
  rcv_counter_mask group = {{0}};
  for (size_t i = 0; i < count; i++) {
    const rcv_stem stem = {operands[2 * i], operands[2 * i + 1]};
    const size_t bit = rcv_record_type1_stem(self, is_vertical, stem);
    rcv_mask_add_stem(recorder->active, bit);
    rcv_mask_add_stem(group.stems, bit);
  }
  if (count > 1) rcv_record_counter_mask(recorder, &group);
}

/* The operands are asb, adx and ady: the accent's side bearing, and its shift from the glyph's. */
static void end_as_seac(rcv_type1_interpreter *self, const double *a) {
  const rcv_point offset = {self->side_bearing.x + a[1] - a[0], a[2]};
  rcv_charstring_end_as_seac(self->run, &self->font->standard_glyphs, offset);
}

/* The operators that clear the stack. */
static void run_command(rcv_type1_interpreter *self, rcv_type1_operator code) {
  rcv_operand_stack *stack = &self->run->stack;
  rcv_charstring_pen *pen = &self->run->pen;
  const int count = operand_count(code);
  if (!rcv_stack_require(stack, count != UNKNOWN_OPERATOR, "it has an unknown operator") ||
      !rcv_stack_has(stack, (size_t)count))
    return;
  const double *a = stack->values + stack->count - count;
  switch (code) {
  case RCV_T1_HSBW: set_metrics(self, (rcv_point){a[0], 0}, a[1]); break;
  case RCV_T1_SBW: set_metrics(self, (rcv_point){a[0], a[1]}, a[2]); break;
  case RCV_T1_HSTEM:
  case RCV_T1_HSTEM3: declare_stems(self, false, a, (size_t)count / 2); break;
  case RCV_T1_VSTEM:
  case RCV_T1_VSTEM3: declare_stems(self, true, a, (size_t)count / 2); break;
  case RCV_T1_RMOVETO: move(self, a[0], a[1]); break;
  case RCV_T1_HMOVETO: move(self, a[0], 0); break;
  case RCV_T1_VMOVETO: move(self, 0, a[0]); break;
  case RCV_T1_RLINETO: rcv_charstring_pen_line(pen, a[0], a[1]); break;
  case RCV_T1_HLINETO: rcv_charstring_pen_line(pen, a[0], 0); break;
  case RCV_T1_VLINETO: rcv_charstring_pen_line(pen, 0, a[0]); break;
  case RCV_T1_RRCURVETO: rcv_charstring_pen_curve(pen, a); break;
  case RCV_T1_VHCURVETO:
    rcv_charstring_pen_curve(pen, (double[]){0, a[0], a[1], a[2], a[3], 0});
    break;
  case RCV_T1_HVCURVETO:
    rcv_charstring_pen_curve(pen, (double[]){a[0], 0, a[1], a[2], 0, a[3]});
    break;
  case RCV_T1_CLOSEPATH: rcv_charstring_pen_move(pen, 0, 0); break;
  case RCV_T1_SEAC: end_as_seac(self, a); break;
  case RCV_T1_ENDCHAR: self->run->is_over = true; break;
  default: break;
  }
  stack->count = 0;
}

static void pop_result(rcv_type1_interpreter *self) {
  rcv_stack_require(&self->run->stack, self->result_count > 0, "a pop has nothing to take");
  if (self->result_count > 0)
    rcv_stack_push(&self->run->stack, self->results[--self->result_count]);
}

static double read_number(rcv_reader *code, size_t *at, int first) {
  if (first == LONG_NUMBER) return (int32_t)rcv_read_u32(code, (*at += 4) - 4);
  return rcv_read_short_operand(code, at, first);
}

static rcv_bytes pop_subroutine(rcv_type1_interpreter *self) {
  static const char fault[] = "it calls a subroutine that the font lacks";
  const size_t index = rcv_stack_pop_index(&self->run->stack, INT32_MAX, fault);
  const rcv_bytes program = rcv_type1_program(&self->font->subroutines, index);
  rcv_stack_require(&self->run->stack, program.size > 0, fault);
  return program;
}

static void execute(rcv_type1_interpreter *self, rcv_bytes program, int depth) {
  rcv_operand_stack *stack = &self->run->stack;
  rcv_reader code = {program, false};
  rcv_stack_require(stack, depth <= MAX_CALL_DEPTH, "its subroutines nest too deeply");
  for (size_t at = 0; at < program.size && rcv_charstring_goes_on(self->run);) {
    int next = program.data[at++];
    if (next == RCV_T1_ESCAPE) next = RCV_T1_ESCAPE << 8 | rcv_read_u8(&code, at++);
    if (next == RCV_T1_RETURN) break;
    if (next >= FIRST_NUMBER && next <= LONG_NUMBER)
      rcv_stack_push(stack, read_number(&code, &at, next));
    else if (next == RCV_T1_DIV)
      rcv_stack_calculate(stack, RCV_T2_DIV);
    else if (next == RCV_T1_CALLSUBR)
      execute(self, pop_subroutine(self), depth + 1);
    else if (next == RCV_T1_CALLOTHERSUBR)
      rcv_run_callothersubr(self);
    else if (next == RCV_T1_POP)
      pop_result(self);
    else
      run_command(self, (rcv_type1_operator)next);
  }
  rcv_stack_require(stack, !code.failed, "it is cut short");
}

void rcv_run_type1_charstring(rcv_charstring_run *run, const rcv_type1_font *font, uint32_t glyph) {
  rcv_type1_interpreter self; /* Its arrays are too large to clear for each glyph. */
  self.run = run;
  self.font = font;
  self.side_bearing = run->origin;
  self.is_flexing = false;
  self.flex_count = self.result_count = self.counter_count = 0;
  execute(&self, rcv_type1_program(&font->charstrings, glyph), 0);
  rcv_stack_require(&run->stack, !self.is_flexing, "it has an incomplete flex");
  rcv_stack_require(&run->stack, run->is_over || run->stack.count == 0, "it is cut short");
}
