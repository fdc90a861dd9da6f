#include "load/postscript/type1/type1_othersubrs.h"

#include <string.h>

typedef enum othersubr {
  END_FLEX = 0,
  START_FLEX = 1,
  ADD_FLEX_POINT = 2,
  REPLACE_HINTS = 3,
  ADD_COUNTERS = 12,
  END_COUNTERS = 13,
  BLEND_1 = 14,
  BLEND_6 = 18,
  STORE_WEIGHT_VECTOR = 19,
  FIRST_CALCULATION = 20,
  LAST_CALCULATION = 30
} othersubr;

size_t rcv_record_type1_stem(rcv_type1_interpreter *self, bool is_vertical, rcv_stem stem) {
  stem.edge += is_vertical ? self->side_bearing.x : self->side_bearing.y;
  /* Type 1 allows a stem to be given from either edge. In Type 2 only a ghost is negative. */
  if (stem.width < 0 && stem.width != -RCV_TOP_GHOST_WIDTH && stem.width != -RCV_BOTTOM_GHOST_WIDTH)
    stem = (rcv_stem){stem.edge + stem.width, -stem.width};
  return rcv_record_stem(self->run->pen.recorder, is_vertical, stem);
}

static void add_flex_point(rcv_type1_interpreter *self) {
  if (!rcv_stack_require(&self->run->stack, self->is_flexing && self->flex_count < RCV_FLEX_MOVES,
                         "it has a flex point out of place"))
    return;
  self->flex_steps[self->flex_count++] = self->flex_step;
  self->flex_step = (rcv_point){0, 0};
}

/* The arguments are the depth and the end point, which is handed back for setcurrentpoint. */
static void end_flex(rcv_type1_interpreter *self, const double *arguments, size_t count) {
  if (!rcv_stack_require(&self->run->stack,
                         self->is_flexing && self->flex_count == RCV_FLEX_MOVES && count > 0,
                         "it has an incomplete flex"))
    return;
  double steps[2 * RCV_CURVE_OPERANDS];
  self->flex_steps[1] = rcv_add(self->flex_steps[0], self->flex_steps[1]);
  for (size_t i = 0; i + 1 < RCV_FLEX_MOVES; i++) {
    steps[2 * i] = self->flex_steps[i + 1].x;
    steps[2 * i + 1] = self->flex_steps[i + 1].y;
  }
  rcv_charstring_pen_flex(&self->run->pen, steps, arguments[0]);
  self->is_flexing = false;
}

/* A long list comes in several calls, its end first. */
static void add_counter_arguments(rcv_type1_interpreter *self, const double *arguments,
                                  size_t count) {
  self->run->pen.recorder->is_unusable |= count > RCV_MAX_COUNTER_ARGUMENTS - self->counter_count;
  while (count > 0 && self->counter_count < RCV_MAX_COUNTER_ARGUMENTS)
    self->counter_arguments[self->counter_count++] = arguments[--count];
}

/* Each stem is measured from the one before, and a negative width ends the group. */
static void read_counter_group(rcv_type1_interpreter *self, bool is_vertical) {
  rcv_counter_mask mask = {{0}};
  for (double end = 0, width = 0; width >= 0 && self->counter_count >= 2; end += width) {
    end += self->counter_arguments[--self->counter_count];
    width = self->counter_arguments[--self->counter_count];
    const rcv_stem stem = {rcv_min(end, end + width), fabs(width)};
    rcv_mask_add_stem(mask.stems, rcv_record_type1_stem(self, is_vertical, stem));
  }
  rcv_record_counter_mask(self->run->pen.recorder, &mask);
}

/* The list has a count of groups and those groups, for horizontal and then for vertical stems. */
static void end_counters(rcv_type1_interpreter *self) {
  for (int axis = 0; axis < 2 && self->counter_count > 0; axis++) {
    const double group_count = self->counter_arguments[--self->counter_count];
    for (int group = 0; group < group_count && self->counter_count >= 2; group++)
      read_counter_group(self, axis == 1);
  }
  self->counter_count = 0;
}

static void blend(rcv_type1_interpreter *self, size_t routine, size_t argument_count) {
  const size_t count = routine == BLEND_6 ? 6 : routine - BLEND_1 + 1;
  const size_t masters = self->font->master_count;
  if (rcv_stack_require(&self->run->stack, masters > 0 && argument_count == count * masters,
                        "a blend does not match the WeightVector"))
    rcv_stack_blend(&self->run->stack, count, self->font->weight_vector + 1, masters - 1);
}

static void store_weight_vector(rcv_type1_interpreter *self) {
  rcv_operand_stack *stack = &self->run->stack;
  const size_t first = rcv_stack_pop_index(stack, RCV_MAX_STORED_VALUES - RCV_MAX_TYPE1_MASTERS,
                                           "it reaches outside its storage");
  for (size_t i = 0; i < self->font->master_count; i++)
    rcv_stack_store(stack, first + i, self->font->weight_vector[i]);
}

static void calculate(rcv_operand_stack *stack, size_t routine) {
  /* Routine 26 is not defined, so it has an operator that is no calculation. */
  static const rcv_type2_operator operators[] = {
      RCV_T2_ADD,    RCV_T2_SUB,    RCV_T2_MUL,    RCV_T2_DIV, RCV_T2_PUT, RCV_T2_GET,
      RCV_T2_RETURN, RCV_T2_IFELSE, RCV_T2_RANDOM, RCV_T2_DUP, RCV_T2_EXCH};
  rcv_stack_require(stack, rcv_stack_calculate(stack, operators[routine - FIRST_CALCULATION]),
                    "it calls an unknown calculation");
}

/* Leaves the routine's results on the stack in place of its arguments. The Type 1 book has an
 * unknown routine hand its arguments back. */
static void run_routine(rcv_type1_interpreter *self, size_t routine, size_t count) {
  rcv_operand_stack *stack = &self->run->stack;
  const double *arguments = stack->values + stack->count - count;
  switch (routine) {
  case START_FLEX:
    self->is_flexing = true;
    self->flex_count = 0;
    self->flex_step = (rcv_point){0, 0};
    break;
  case ADD_FLEX_POINT: add_flex_point(self); break;
  case END_FLEX: end_flex(self, arguments, count); break;
  case REPLACE_HINTS: memset(self->run->pen.recorder->active, 0, RCV_STEM_MASK_BYTES); break;
  case ADD_COUNTERS: add_counter_arguments(self, arguments, count); break;
  case END_COUNTERS:
    add_counter_arguments(self, arguments, count);
    end_counters(self);
    break;
  case STORE_WEIGHT_VECTOR: store_weight_vector(self); break;
  default:
    if (routine >= BLEND_1 && routine <= BLEND_6) blend(self, routine, count);
    if (routine >= FIRST_CALCULATION && routine <= LAST_CALCULATION) calculate(stack, routine);
  }
}

void rcv_run_callothersubr(rcv_type1_interpreter *self) {
  static const char fault[] = "a callothersubr lacks arguments";
  rcv_operand_stack *stack = &self->run->stack;
  const size_t routine = rcv_stack_pop_index(stack, INT32_MAX, fault);
  const size_t count = rcv_stack_pop_index(stack, stack->count, fault);
  if (stack->fault) return;
  const size_t base = stack->count - count;
  run_routine(self, routine, count);
  rcv_stack_require(stack, stack->count >= base, fault);
  self->result_count = 0;
  while (stack->count > base) self->results[self->result_count++] = rcv_stack_pop(stack);
  if (routine == END_FLEX && self->result_count > 0) self->result_count--; /* the depth */
}
