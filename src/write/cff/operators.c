/* Path operators differ only in the zero operands that they leave out and in the steps that they
 * can join. A zero and an operator each cost one byte, so the shortest charstring is the one
 * with the fewest operands and operators. Dynamic programming over the four forms that a step
 * can take finds it. The result is optimal unless an operator fills the stack, or a handle has
 * no length and so counts as both horizontal and vertical. */
#include "write/cff/operators.h"

typedef enum axis {
  SLANTED = 0,
  HORIZONTAL = 1,
  VERTICAL = 2,
  EITHER = HORIZONTAL | VERTICAL
} axis;

typedef enum form {
  GENERAL,     /* rlineto, rrcurveto */
  MIXED,       /* the last step of rcurveline or rlinecurve */
  ALTERNATING, /* hlineto, vlineto, hvcurveto, vhcurveto */
  PARALLEL,    /* hhcurveto, vvcurveto */
  FORM_COUNT
} form;

/* The minimum cost of the path up to a step in some form. The high bits count the bytes so far
 * and the low bits the operands on the stack, so that comparing two costs compares their bytes
 * first. */
typedef uint32_t cost;
enum { OPERAND_BITS = 8, OPERAND_MASK = (1 << OPERAND_BITS) - 1, IMPOSSIBLE = 1 << 30 };

typedef struct plan {
  uint8_t start, end; /* axes */
  uint8_t joins;      /* a bit for each form that goes on with the operator of the step before */
  uint8_t best;       /* the cheapest form to end an operator with; in the end, the chosen form */
} plan;

static axis axis_of(const rcv_operand d[2]) {
  return (axis)((d[1] == 0) * HORIZONTAL | (d[0] == 0) * VERTICAL);
}
static axis across(axis a) { return (axis)(a ^ EITHER); }
static bool turns(const plan *curve) { return (curve->start ^ curve->end) == EITHER; }

static plan find_axes(const rcv_path_step *step) {
  axis start = axis_of(step->d), end = step->is_curve ? axis_of(step->d + 4) : start;
  if (start == EITHER) start = end == HORIZONTAL ? VERTICAL : HORIZONTAL;
  if (end == EITHER) end = start == HORIZONTAL ? VERTICAL : HORIZONTAL;
  return (plan){.start = (uint8_t)start, .end = (uint8_t)end};
}

static cost extended(cost before, uint32_t operands, bool allowed) {
  const cost after = before + (operands << OPERAND_BITS) + operands;
  return allowed && (after & OPERAND_MASK) <= RCV_T2_MOST_OPERANDS ? after : IMPOSSIBLE;
}

static cost cheaper(cost started, cost joined, form in, plan *step) {
  const bool joins = joined < started;
  step->joins |= (uint8_t)(joins << in);
  return joins ? joined : started;
}

/* `fresh` is the cost of starting a new operator at this step. */
static void weigh_general(plan *step, uint32_t operands, bool same_kind, cost fresh, cost costs[]) {
  costs[MIXED] = extended(costs[GENERAL], operands, !same_kind);
  costs[GENERAL] = cheaper(extended(fresh, operands, true),
                           extended(costs[GENERAL], operands, same_kind), GENERAL, step);
}

static void weigh_line(plan *line, const plan *before, bool after_curve, cost fresh, cost costs[]) {
  const bool alternates = !after_curve && before->start == across(line->start);
  costs[ALTERNATING] = cheaper(extended(fresh, 1, true),
                               extended(costs[ALTERNATING], 1, alternates), ALTERNATING, line);
  costs[PARALLEL] = IMPOSSIBLE;
}

static void weigh_curve(plan *curve, const plan *before, bool after_curve, cost fresh,
                        cost costs[]) {
  const bool goes_on = after_curve && before->end == curve->start && curve->start != SLANTED;
  const uint32_t turning = 5U - turns(curve);
  const bool is_parallel = curve->start == curve->end;
  costs[ALTERNATING] =
      cheaper(extended(fresh, turning, curve->start != SLANTED),
              extended(costs[ALTERNATING], turning, goes_on && turns(before)), ALTERNATING, curve);
  costs[PARALLEL] = cheaper(extended(fresh, 5U - is_parallel, curve->end != SLANTED),
                            extended(costs[PARALLEL], 4, goes_on && is_parallel), PARALLEL, curve);
}

static void choose_forms(const rcv_path_step *steps, size_t count, plan *plans) {
  cost costs[FORM_COUNT] = {IMPOSSIBLE, IMPOSSIBLE, IMPOSSIBLE, IMPOSSIBLE},
       fresh = 1 << OPERAND_BITS;
  plan before = {0};
  for (size_t i = 0; i < count; i++) {
    plan step = find_axes(&steps[i]);
    step.joins = 1 << MIXED;
    const bool after_curve = i > 0 && steps[i - 1].is_curve;
    weigh_general(&step, steps[i].is_curve ? 6 : 2, steps[i].is_curve == after_curve, fresh, costs);
    if (step.start == SLANTED && step.end == SLANTED)
      costs[ALTERNATING] = costs[PARALLEL] = IMPOSSIBLE;
    else if (steps[i].is_curve)
      weigh_curve(&step, &before, after_curve, fresh, costs);
    else
      weigh_line(&step, &before, after_curve, fresh, costs);
    /* The form takes the place of the operands, which no longer matter. */
    cost best = IMPOSSIBLE;
    for (uint32_t in = 0; in < FORM_COUNT; in++) {
      const cost ended = (costs[in] & ~(cost)OPERAND_MASK) | in;
      best = ended < best ? ended : best;
    }
    step.best = (uint8_t)best;
    fresh = (best | OPERAND_MASK) + 1;
    plans[i] = before = step;
  }
  for (size_t i = count - 1; i > 0; i--)
    if (plans[i].joins >> plans[i].best & 1)
      plans[i - 1].best = plans[i].best == MIXED ? GENERAL : plans[i].best;
}

static bool joins(const plan *step) { return step->joins >> step->best & 1; }

static rcv_operand *put_pair(rcv_operand *at, const rcv_operand d[2]) {
  at[0] = d[0];
  at[1] = d[1];
  return at + 2;
}

static rcv_operand *put_along(rcv_operand *at, const rcv_operand d[2], axis direction) {
  *at = d[direction == VERTICAL];
  return at + 1;
}

static rcv_operand *put_operands(rcv_operand *at, const rcv_path_step *step, const plan *how) {
  const rcv_operand *d = step->d;
  if (!step->is_curve)
    return how->best == ALTERNATING ? put_along(at, d, how->start) : put_pair(at, d);
  if (how->best == ALTERNATING) {
    at = put_along(put_pair(put_along(at, d, how->start), d + 2), d + 4, across(how->start));
    return turns(how) ? at : put_along(at, d + 4, how->start);
  }
  if (how->best == PARALLEL) {
    if (how->start != how->end) at = put_along(at, d, across(how->end));
    return put_along(put_pair(put_along(at, d, how->end), d + 2), d + 4, how->end);
  }
  return put_pair(put_pair(put_pair(at, d), d + 2), d + 4);
}

static rcv_type2_operator operator_for(bool first_is_curve, const plan *first, form last) {
  static const uint8_t operators[FORM_COUNT][2][2] = {
      [GENERAL] = {{RCV_T2_RLINETO, RCV_T2_RLINETO}, {RCV_T2_RRCURVETO, RCV_T2_RRCURVETO}},
      [MIXED] = {{RCV_T2_RLINECURVE, RCV_T2_RLINECURVE}, {RCV_T2_RCURVELINE, RCV_T2_RCURVELINE}},
      [ALTERNATING] = {{RCV_T2_HLINETO, RCV_T2_VLINETO}, {RCV_T2_HVCURVETO, RCV_T2_VHCURVETO}},
      [PARALLEL] = {{0, 0}, {RCV_T2_HHCURVETO, RCV_T2_VVCURVETO}}};
  return operators[last][first_is_curve]
                  [(last == PARALLEL ? first->end : first->start) == VERTICAL];
}

void rcv_write_path_steps(const rcv_path_step *steps, size_t count, rcv_operand_writer *writer) {
  uint8_t *out =
      count ? rcv_buffer_reserve(writer->out, rcv_max_operand_bytes(writer, 6 * count) + count)
            : NULL;
  if (!out) return;
  rcv_operand operands[RCV_T2_MOST_OPERANDS], *at = operands;
  plan plans[RCV_MAX_PATH_STEPS];
  choose_forms(steps, count, plans);
  for (size_t first = 0, i = 0; i < count; i++) {
    at = put_operands(at, &steps[i], &plans[i]);
    if (i + 1 < count && joins(&plans[i + 1])) continue;
    out = rcv_put_operands(writer, out, operands, (size_t)(at - operands));
    *out++ = (uint8_t)operator_for(steps[first].is_curve, &plans[first], plans[i].best);
    at = operands;
    first = i + 1;
  }
  writer->out->size = (size_t)(out - writer->out->data);
}
