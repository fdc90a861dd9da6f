/* The operators are those of Adobe technical note 5177, sections 4.4 to 4.6, and of CFF2. They work
 * in floating point, so nothing is rounded on the way. */
#include "load/postscript/operand_stack.h"

#include <math.h>
#include <string.h>

/* In font units. Terms that should cancel leave far less, and no font means so little. */
static const double blend_noise = 1e-9;

size_t rcv_stack_pop_index(rcv_operand_stack *stack, size_t end, const char *fault) {
  const double value = rcv_stack_pop(stack);
  return rcv_stack_require(stack, value >= 0 && value < (double)end, fault) ? (size_t)value : 0;
}

static size_t pop_storage_index(rcv_operand_stack *stack) {
  return rcv_stack_pop_index(stack, RCV_MAX_STORED_VALUES, "it reaches outside its storage");
}

void rcv_stack_store(rcv_operand_stack *stack, size_t index, double value) {
  while (stack->stored_count <= index) stack->stored[stack->stored_count++] = 0;
  stack->stored[index] = value;
}

static void run_put(rcv_operand_stack *stack) {
  const size_t index = pop_storage_index(stack);
  rcv_stack_store(stack, index, rcv_stack_pop(stack));
}

static void run_get(rcv_operand_stack *stack) {
  const size_t index = pop_storage_index(stack);
  rcv_stack_push(stack, index < stack->stored_count ? stack->stored[index] : 0);
}

/* A negative index copies the top. */
static void run_index(rcv_operand_stack *stack) {
  const double depth = fmax(0, rcv_stack_pop(stack));
  if (rcv_stack_has(stack, (size_t)fmin(depth, RCV_CFF2_MAX_OPERANDS) + 1))
    rcv_stack_push(stack, stack->values[stack->count - 1 - (size_t)depth]);
}

static void run_roll(rcv_operand_stack *stack) {
  const double shift = trunc(rcv_stack_pop(stack));
  const size_t count = rcv_stack_pop_index(stack, stack->count, "it rolls more than its stack");
  if (count < 2) return;
  const size_t upward = (size_t)(fmod(shift, (double)count) + (double)count);
  double *values = stack->values + stack->count - count, old[RCV_CFF2_MAX_OPERANDS];
  memcpy(old, values, count * sizeof *old);
  for (size_t i = 0; i < count; i++) values[(i + upward) % count] = old[i];
  stack->steps += count;
}

static void run_ifelse(rcv_operand_stack *stack) {
  if (!rcv_stack_has(stack, 4)) return;
  double *operands = stack->values + stack->count - 4;
  if (operands[2] > operands[3]) operands[0] = operands[1];
  stack->count -= 3;
}

/* Any number above 0 and up to 1 is right. A fixed sequence keeps the output reproducible; the
 * constants are those of the C standard's example of rand. */
static double next_random(rcv_operand_stack *stack) {
  stack->random_state = stack->random_state * 1103515245U + 12345U;
  return (double)((stack->random_state >> 16) + 1) / RCV_T2_ONE;
}

static void push_result(rcv_operand_stack *stack, double value) {
  if (rcv_stack_require(stack, fabs(value) <= -(double)INT32_MIN, "a calculation has no result"))
    rcv_stack_push(stack, value);
}

static void run_binary(rcv_operand_stack *stack, rcv_type2_operator code) {
  const double b = rcv_stack_pop(stack), a = rcv_stack_pop(stack);
  switch (code) {
  case RCV_T2_AND: push_result(stack, a != 0 && b != 0); break;
  case RCV_T2_OR: push_result(stack, a != 0 || b != 0); break;
  case RCV_T2_EQ: push_result(stack, a == b); break;
  case RCV_T2_ADD: push_result(stack, a + b); break;
  case RCV_T2_SUB: push_result(stack, a - b); break;
  case RCV_T2_MUL: push_result(stack, a * b); break;
  case RCV_T2_DIV: push_result(stack, b != 0 ? a / b : NAN); break;
  default: rcv_stack_push(stack, b), rcv_stack_push(stack, a);
  }
}

bool rcv_stack_calculate(rcv_operand_stack *stack, rcv_type2_operator code) {
  switch (code) {
  case RCV_T2_AND:
  case RCV_T2_OR:
  case RCV_T2_EQ:
  case RCV_T2_ADD:
  case RCV_T2_SUB:
  case RCV_T2_MUL:
  case RCV_T2_DIV:
  case RCV_T2_EXCH: run_binary(stack, code); break;
  case RCV_T2_NOT: push_result(stack, rcv_stack_pop(stack) == 0); break;
  case RCV_T2_ABS: push_result(stack, fabs(rcv_stack_pop(stack))); break;
  case RCV_T2_NEG: push_result(stack, -rcv_stack_pop(stack)); break;
  case RCV_T2_SQRT: push_result(stack, sqrt(rcv_stack_pop(stack))); break;
  case RCV_T2_RANDOM: push_result(stack, next_random(stack)); break;
  case RCV_T2_DROP: rcv_stack_pop(stack); break;
  case RCV_T2_DUP:
    if (rcv_stack_has(stack, 1)) rcv_stack_push(stack, stack->values[stack->count - 1]);
    break;
  case RCV_T2_PUT: run_put(stack); break;
  case RCV_T2_GET: run_get(stack); break;
  case RCV_T2_INDEX: run_index(stack); break;
  case RCV_T2_ROLL: run_roll(stack); break;
  case RCV_T2_IFELSE: run_ifelse(stack); break;
  default: return false;
  }
  return true;
}

void rcv_stack_blend(rcv_operand_stack *stack, size_t count, const double *scalars,
                     size_t scalar_count) {
  if (!rcv_stack_has(stack, count * (scalar_count + 1))) return;
  stack->count -= count * scalar_count;
  stack->steps += count;
  double *values = stack->values + stack->count - count;
  const double *delta = values + count;
  for (size_t i = 0; i < count; i++) {
    for (size_t k = 0; k < scalar_count; k++) values[i] += *delta++ * scalars[k];
    if (fabs(values[i]) < blend_noise) values[i] = 0;
  }
}

static const char unknown_vsindex[] = "its vsindex names no variation data that can be read";

void rcv_stack_run_vsindex(rcv_operand_stack *stack, rcv_blend_state *blend) {
  blend->vsindex = rcv_stack_pop_index(stack, UINT16_MAX, unknown_vsindex);
  rcv_stack_require(stack, !blend->has_scalars, "its vsindex comes after a blend");
}

static bool find_scalars(rcv_blend_state *blend) {
  rcv_variation_data data;
  if (!rcv_variation_data_open(&data, blend->store, blend->vsindex) ||
      data.region_index_count >= RCV_CFF2_MAX_OPERANDS)
    return false;
  rcv_variation_data_scalars(&data, blend->store, blend->position, blend->scalars);
  blend->scalar_count = data.region_index_count;
  return true;
}

void rcv_stack_run_blend(rcv_operand_stack *stack, rcv_blend_state *blend) {
  if (!blend->has_scalars) blend->has_scalars = find_scalars(blend);
  if (!rcv_stack_require(stack, blend->has_scalars, unknown_vsindex)) return;
  const size_t count = rcv_stack_pop_index(stack, stack->count, "a blend lacks operands");
  rcv_stack_blend(stack, count, blend->scalars, blend->scalar_count);
}
