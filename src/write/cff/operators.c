/* Operators differ only in the zeros that they leave out and in the steps that they can join, and a
 * zero costs a byte like an operator. So the shortest charstring has the fewest operands and
 * operators: a shortest path through the four forms that a step can take. It is exact unless an
 * operator fills the stack, or a handle has no length and so two directions. */
#include "write/cff/operators.h"

#include "write/cff/type2.h"

typedef enum axis { SLANTED = 0, LEVEL = 1, UPRIGHT = 2, EITHER = LEVEL | UPRIGHT } axis;

typedef enum form {
  GENERAL,     /* rlineto, rrcurveto */
  MIXED,       /* the last step of rcurveline or rlinecurve */
  ALTERNATING, /* hlineto, vlineto, hvcurveto, vhcurveto */
  PARALLEL,    /* hhcurveto, vvcurveto */
  FORM_COUNT
} form;

/* The cheapest way to a step in some form, packed so that comparing two compares their bytes: the
 * bytes so far, and under them the operands on the stack. */
typedef uint32_t way;
enum { OPERAND_BITS = 8, OPERAND_MASK = (1 << OPERAND_BITS) - 1, NO_WAY = 1 << 30 };

typedef struct plan {
  uint8_t start, end; /* axes */
  uint8_t joins;      /* a bit for each form that goes on with the operator of the step before */
  uint8_t best;       /* the cheapest form to end an operator with; in the end, the chosen form */
} plan;

static axis axis_of(const int32_t d[2]) {
  return (axis)((d[1] == 0) * LEVEL | (d[0] == 0) * UPRIGHT);
}
static axis across(axis a) { return (axis)(a ^ EITHER); }
static bool turns(const plan *curve) { return (curve->start ^ curve->end) == EITHER; }

static plan find_axes(const rcv_path_step *step) {
  axis start = axis_of(step->d), end = step->is_curve ? axis_of(step->d + 4) : start;
  if (start == EITHER) start = end == LEVEL ? UPRIGHT : LEVEL;
  if (end == EITHER) end = start == LEVEL ? UPRIGHT : LEVEL;
  return (plan){.start = (uint8_t)start, .end = (uint8_t)end};
}

static way extended(way before, uint32_t operands, bool allowed) {
  const way after = before + (operands << OPERAND_BITS) + operands;
  return allowed && (after & OPERAND_MASK) <= RCV_T2_MOST_OPERANDS ? after : NO_WAY;
}

static way cheaper(way started, way joined, form in, plan *step) {
  const bool joins = joined < started;
  step->joins |= (uint8_t)(joins << in);
  return joins ? joined : started;
}

/* `fresh` is the way into a new operator. */
static void weigh_general(plan *step, uint32_t operands, bool same_kind, way fresh, way ways[]) {
  ways[MIXED] = extended(ways[GENERAL], operands, !same_kind);
  ways[GENERAL] = cheaper(extended(fresh, operands, true),
                          extended(ways[GENERAL], operands, same_kind), GENERAL, step);
}

static void weigh_line(plan *line, const plan *before, bool after_curve, way fresh, way ways[]) {
  const bool alternates = !after_curve && before->start == across(line->start);
  ways[ALTERNATING] = cheaper(extended(fresh, 1, true), extended(ways[ALTERNATING], 1, alternates),
                              ALTERNATING, line);
  ways[PARALLEL] = NO_WAY;
}

static void weigh_curve(plan *curve, const plan *before, bool after_curve, way fresh, way ways[]) {
  const bool goes_on = after_curve && before->end == curve->start && curve->start != SLANTED;
  const uint32_t turning = 5U - turns(curve);
  const bool is_parallel = curve->start == curve->end;
  ways[ALTERNATING] =
      cheaper(extended(fresh, turning, curve->start != SLANTED),
              extended(ways[ALTERNATING], turning, goes_on && turns(before)), ALTERNATING, curve);
  ways[PARALLEL] = cheaper(extended(fresh, 5U - is_parallel, curve->end != SLANTED),
                           extended(ways[PARALLEL], 4, goes_on && is_parallel), PARALLEL, curve);
}

static void choose_forms(const rcv_path_step *steps, size_t count, plan *plans) {
  way ways[FORM_COUNT] = {NO_WAY, NO_WAY, NO_WAY, NO_WAY}, fresh = 1 << OPERAND_BITS;
  plan before = {0};
  for (size_t i = 0; i < count; i++) {
    plan step = find_axes(&steps[i]);
    step.joins = 1 << MIXED;
    const bool after_curve = i > 0 && steps[i - 1].is_curve;
    weigh_general(&step, steps[i].is_curve ? 6 : 2, steps[i].is_curve == after_curve, fresh, ways);
    if (step.start == SLANTED && step.end == SLANTED)
      ways[ALTERNATING] = ways[PARALLEL] = NO_WAY;
    else if (steps[i].is_curve)
      weigh_curve(&step, &before, after_curve, fresh, ways);
    else
      weigh_line(&step, &before, after_curve, fresh, ways);
    /* The form takes the place of the operands, which no longer matter. */
    way best = NO_WAY;
    for (uint32_t in = 0; in < FORM_COUNT; in++) {
      const way ended = (ways[in] & ~(way)OPERAND_MASK) | in;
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

static inline uint8_t *put_pair(uint8_t *at, const int32_t d[2]) {
  return rcv_type2_put_fixed(rcv_type2_put_fixed(at, d[0]), d[1]);
}

static uint8_t *put_along(uint8_t *at, const int32_t d[2], axis direction) {
  return rcv_type2_put_fixed(at, d[direction == UPRIGHT]);
}

static uint8_t *put_operands(uint8_t *at, const rcv_path_step *step, const plan *how) {
  const int32_t *d = step->d;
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
  return operators[last][first_is_curve][(last == PARALLEL ? first->end : first->start) == UPRIGHT];
}

void rcv_write_path_steps(const rcv_path_step *steps, size_t count, rcv_buffer *charstring) {
  enum { LONGEST_STEP = 6 * RCV_T2_LONGEST_NUMBER + 1 };
  uint8_t *at = count ? rcv_buffer_reserve(charstring, count * LONGEST_STEP) : NULL;
  if (!at) return;
  plan plans[RCV_MOST_PATH_STEPS];
  choose_forms(steps, count, plans);
  for (size_t first = 0, i = 0; i < count; i++) {
    at = put_operands(at, &steps[i], &plans[i]);
    if (i + 1 < count && joins(&plans[i + 1])) continue;
    *at++ = (uint8_t)operator_for(steps[first].is_curve, &plans[first], plans[i].best);
    first = i + 1;
  }
  charstring->size = (size_t)(at - charstring->data);
}
