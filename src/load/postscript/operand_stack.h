/* The operand stack of a charstring or a DICT, with its arithmetic and its count of work. */
#ifndef RCV_LOAD_POSTSCRIPT_OPERAND_STACK_H
#define RCV_LOAD_POSTSCRIPT_OPERAND_STACK_H

#include "layout/variation_store.h"
#include "spec/type2_code.h"

/* Type 2 has a transient array of 32; multiple-master Type 1 fonts choose their own length. */
enum { RCV_MAX_STORED_VALUES = 256 };

/* Numbers and operators, for one glyph. The most points that a glyph may have take a quarter of
 * this without blends. */
enum { RCV_MAX_CHARSTRING_STEPS = 1 << 20 };

/* All formats get CFF2's depth, since some older fonts pass their own limits of 24 and 48. */
typedef struct rcv_operand_stack {
  size_t count, steps;
  const char *fault; /* what is wrong with the program, or NULL; the first one sticks */
  uint32_t random_state;
  size_t stored_count;
  double values[RCV_CFF2_MAX_OPERANDS], stored[RCV_MAX_STORED_VALUES];
} rcv_operand_stack;

/* The arrays are left as they are, since clearing them would cost more than most glyphs. */
static inline void rcv_stack_start(rcv_operand_stack *stack) {
  stack->count = stack->steps = stack->stored_count = 0;
  stack->random_state = 0;
  stack->fault = NULL;
}

/* Returns `holds`. */
static inline bool rcv_stack_require(rcv_operand_stack *stack, bool holds, const char *fault) {
  if (!holds && !stack->fault) stack->fault = fault;
  return holds;
}

static inline bool rcv_stack_has(rcv_operand_stack *stack, size_t count) {
  return rcv_stack_require(stack, count <= stack->count, "an operator lacks operands");
}

static inline void rcv_stack_push(rcv_operand_stack *stack, double value) {
  if (rcv_stack_require(stack, stack->count < RCV_CFF2_MAX_OPERANDS, "its stack overflows"))
    stack->values[stack->count++] = value;
}

static inline double rcv_stack_pop(rcv_operand_stack *stack) {
  return rcv_stack_has(stack, 1) ? stack->values[--stack->count] : 0;
}

/* Pops a number that must be from 0 to below `end`; 0 after a fault. */
size_t rcv_stack_pop_index(rcv_operand_stack *stack, size_t end, const char *fault);

void rcv_stack_store(rcv_operand_stack *stack, size_t index, double value);

/* Runs an arithmetic, storage or conditional operator. Returns false if `code` is none of them. */
bool rcv_stack_calculate(rcv_operand_stack *stack, rcv_type2_operator code);

/* The top of the stack holds `count` values, and then `scalar_count` deltas for each of them. They
 * are replaced by the blended values. */
void rcv_stack_blend(rcv_operand_stack *stack, size_t count, const double *scalars,
                     size_t scalar_count);

/* What CFF2's blend operator works with. Set `store`, `position` and `vsindex`, and clear
 * `has_scalars`, to start. */
typedef struct rcv_blend_state {
  const rcv_variation_store *store;
  const rcv_position *position;
  size_t vsindex;
  bool has_scalars;
  size_t scalar_count;
  double scalars[RCV_CFF2_MAX_OPERANDS];
} rcv_blend_state;

void rcv_stack_run_vsindex(rcv_operand_stack *stack, rcv_blend_state *blend);
void rcv_stack_run_blend(rcv_operand_stack *stack, rcv_blend_state *blend);

#endif
