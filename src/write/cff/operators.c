/* Path operators differ only in the zero operands that they leave out and in the steps that they
 * can join. A zero and an operator each cost one byte, so the shortest charstring is the one
 * with the fewest operands and operators. Dynamic programming over the four forms that a step
 * can take finds it. The result is optimal unless an operator fills the stack, or a handle has
 * no length and so counts as both horizontal and vertical.
 *
 * A new operator costs one byte, so only the forms that are cheapest so far are worth going on
 * with. The search therefore keeps a set of forms, and no costs. It looks up each step in tables,
 * since a processor cannot predict what kind of step comes next. */
#include "write/cff/operators.h"

#include "write/cff/short_numbers.h"

typedef enum form {
  GENERAL,     /* rlineto, rrcurveto */
  MIXED,       /* the last step of rcurveline or rlinecurve */
  ALTERNATING, /* hlineto, vlineto, hvcurveto, vhcurveto */
  PARALLEL,    /* hhcurveto, vvcurveto */
  FORM_COUNT
} form;

/* A line by its direction, or a curve by those of its two ends: slanted, horizontal or vertical. */
typedef enum step_kind { S, H, V, SS, SH, SV, HS, HH, HV, VS, VH, VV, KIND_COUNT } step_kind;

/* The kind, by whether the step is a curve and by which of x and y are 0 at its start and its end.
 * A handle of no length is taken to lie across the other one. */
static const uint8_t KINDS[2][4][4] = {
    {{S, S, S, S}, {H, H, H, H}, {V, V, V, V}, {H, H, H, H}},
    {{SS, SH, SV, SH}, {HS, HH, HV, HV}, {VS, VH, VV, VH}, {HS, VH, HV, HV}}};

/* A byte for each form, so that one operation serves all four. As a set, it has the top bit of each
 * member's byte. */
typedef uint32_t per_form;
#define FORMS(general, mixed, alternating, parallel)                                               \
  ((per_form)(general) | (per_form)(mixed) << 8 | (per_form)(alternating) << 16 |                  \
   (per_form)(parallel) << 24)
#define EACH_FORM(byte) FORMS(byte, byte, byte, byte)
#define IN_GENERAL FORMS(0x80, 0x80, 0, 0)
#define IN_MIXED FORMS(0, 0x80, 0, 0)
#define IN_ALTERNATING FORMS(0, 0, 0x80, 0)
#define IN_PARALLEL FORMS(0, 0, 0, 0x80)

/* What an operator can take next. */
enum { LINE = 1, CURVE = 2, H_LINE = 4, V_LINE = 8, H_CURVE = 16, V_CURVE = 32 };

typedef struct step_rules {
  per_form operand_counts;
  per_form shortest, one_longer; /* sets, by those counts */
  per_form counts_as;            /* to the operator of the step before */
  per_form takes_next;           /* for MIXED, this is what the general operator can end with */
} step_rules;

#define LINE_RULES(operands, shortest, one_longer, is, next)                                       \
  {                                                                                                \
    FORMS(2, 2, operands, 0), shortest, one_longer, FORMS(LINE, LINE, is, 0),                      \
        FORMS(LINE, CURVE, next, 0)                                                                \
  }
#define CURVE_RULES(alternating, parallel, shortest, one_longer, is, is_parallel, next,            \
                    next_parallel)                                                                 \
  {                                                                                                \
    FORMS(6, 6, alternating, parallel), shortest, one_longer,                                      \
        FORMS(CURVE, CURVE, is, is_parallel), FORMS(CURVE, LINE, next, next_parallel)              \
  }

static const step_rules RULES[KIND_COUNT] = {
    [S] = LINE_RULES(0, IN_GENERAL, 0, 0, 0),
    [H] = LINE_RULES(1, IN_ALTERNATING, IN_GENERAL, H_LINE, V_LINE),
    [V] = LINE_RULES(1, IN_ALTERNATING, IN_GENERAL, V_LINE, H_LINE),
    [SS] = CURVE_RULES(0, 0, IN_GENERAL, 0, 0, 0, 0, 0),
    [SH] = CURVE_RULES(0, 5, IN_PARALLEL, IN_GENERAL, 0, 0, 0, H_CURVE),
    [SV] = CURVE_RULES(0, 5, IN_PARALLEL, IN_GENERAL, 0, 0, 0, V_CURVE),
    [HS] = CURVE_RULES(5, 0, IN_ALTERNATING, IN_GENERAL, H_CURVE, 0, 0, 0),
    [VS] = CURVE_RULES(5, 0, IN_ALTERNATING, IN_GENERAL, V_CURVE, 0, 0, 0),
    [HH] = CURVE_RULES(5, 4, IN_PARALLEL, IN_ALTERNATING, H_CURVE, H_CURVE, 0, H_CURVE),
    [VV] = CURVE_RULES(5, 4, IN_PARALLEL, IN_ALTERNATING, V_CURVE, V_CURVE, 0, V_CURVE),
    [HV] = CURVE_RULES(4, 0, IN_ALTERNATING, 0, H_CURVE, 0, V_CURVE, 0),
    [VH] = CURVE_RULES(4, 0, IN_ALTERNATING, 0, V_CURVE, 0, H_CURVE, 0)};

/* How a kind of step is written in one form. */
typedef struct spelling {
  uint8_t order[6]; /* the operands, as indices into the step's differences, and then NO */
  uint8_t count;
  uint8_t code; /* of an operator that starts with this step and ends in this form */
} spelling;

enum { NO = 6 };

#define ANY_LINE                                                                                   \
  {{0, 1, NO, NO, NO, NO}, 2, RCV_T2_RLINETO}, { {0, 1, NO, NO, NO, NO}, 2, RCV_T2_RLINECURVE }
#define ANY_CURVE                                                                                  \
  {{0, 1, 2, 3, 4, 5}, 6, RCV_T2_RRCURVETO}, { {0, 1, 2, 3, 4, 5}, 6, RCV_T2_RCURVELINE }

static const spelling SPELLINGS[KIND_COUNT][FORM_COUNT] = {
    [S] = {ANY_LINE},
    [H] = {ANY_LINE, {{0, NO, NO, NO, NO, NO}, 1, RCV_T2_HLINETO}},
    [V] = {ANY_LINE, {{1, NO, NO, NO, NO, NO}, 1, RCV_T2_VLINETO}},
    [SS] = {ANY_CURVE},
    [SH] = {ANY_CURVE, [PARALLEL] = {{1, 0, 2, 3, 4, NO}, 5, RCV_T2_HHCURVETO}},
    [SV] = {ANY_CURVE, [PARALLEL] = {{0, 1, 2, 3, 5, NO}, 5, RCV_T2_VVCURVETO}},
    [HS] = {ANY_CURVE, {{0, 2, 3, 5, 4, NO}, 5, RCV_T2_HVCURVETO}},
    [VS] = {ANY_CURVE, {{1, 2, 3, 4, 5, NO}, 5, RCV_T2_VHCURVETO}},
    [HH] = {ANY_CURVE,
            {{0, 2, 3, 5, 4, NO}, 5, RCV_T2_HVCURVETO},
            {{0, 2, 3, 4, NO, NO}, 4, RCV_T2_HHCURVETO}},
    [VV] = {ANY_CURVE,
            {{1, 2, 3, 4, 5, NO}, 5, RCV_T2_VHCURVETO},
            {{1, 2, 3, 5, NO, NO}, 4, RCV_T2_VVCURVETO}},
    [HV] = {ANY_CURVE, {{0, 2, 3, 5, NO, NO}, 4, RCV_T2_HVCURVETO}},
    [VH] = {ANY_CURVE, {{1, 2, 3, 4, NO, NO}, 4, RCV_T2_VHCURVETO}}};

typedef struct plan {
  per_form cheapest, joining; /* sets; the latter go on with the operator of the step before */
  const spelling *forms, *chosen;
  uint32_t joins; /* all ones if the chosen form does so, or else 0 */
} plan;

static uint32_t zeros_of(const rcv_operand d[2]) { return (d[1] == 0) + 2U * (d[0] == 0); }

static per_form fill_bytes(per_form set) { return (set >> 7) * UINT8_MAX; }

/* The mixed form goes on from the general one, and nothing goes on from it. */
static per_form hand_on(per_form bytes) {
  return (bytes & FORMS(0, 0, UINT8_MAX, UINT8_MAX)) | (bytes & UINT8_MAX) * FORMS(1, 1, 0, 0);
}

static void find_cheapest_forms(const rcv_path_step *steps, size_t count, plan *plans) {
  per_form takes = 0, stacked = 0;
  for (size_t i = 0; i < count; i++) {
    const uint8_t kind = KINDS[steps[i].is_curve][zeros_of(steps[i].d)][zeros_of(steps[i].d + 4)];
    const step_rules *rules = &RULES[kind];
    /* Each of these two sums carries into the top bits of the bytes that exceed a limit. */
    const per_form taken = (takes & rules->counts_as) + EACH_FORM(0x7F);
    const per_form full = stacked + rules->operand_counts + EACH_FORM(0x7F - RCV_T2_MAX_OPERANDS);
    const per_form joining = taken & ~full & EACH_FORM(0x80), best = joining & rules->shortest;
    const per_form otherwise = (rules->shortest & ~IN_MIXED) | (joining & rules->one_longer);
    const per_form cheapest = best | (otherwise & -(per_form)(best == 0));
    stacked = hand_on((stacked & fill_bytes(joining)) + rules->operand_counts);
    takes = hand_on(fill_bytes(cheapest)) & rules->takes_next;
    plans[i].cheapest = cheapest;
    plans[i].joining = joining;
    plans[i].forms = SPELLINGS[kind];
  }
}

/* Going back, a step takes the form of the next one if that joins it, or else its first cheapest.
 */
static void choose_forms(plan *plans, size_t count) {
  plans[count].joins = 0;
  per_form needed = 0;
  for (size_t i = count; i-- > 0;) {
    const per_form set = needed | (plans[i].cheapest & ~plans[i + 1].joins), chosen = set & -set;
    plans[i].chosen = &plans[i].forms[(unsigned)__builtin_ctz(set) / 8];
    needed = chosen & plans[i].joining;
    plans[i].joins = -(uint32_t)(needed != 0);
    needed = (needed & ~IN_MIXED) | (needed & IN_MIXED) >> 8;
  }
}

/* Writes any operands, an operator's worth at a time. */
static uint8_t *put_steps(rcv_operand_writer *writer, uint8_t *out, const rcv_path_step *steps,
                          const plan *plans, size_t count) {
  rcv_operand operands[RCV_T2_MAX_OPERANDS];
  for (size_t first = 0, stacked = 0, i = 0; i < count; i++) {
    const spelling *own = plans[i].chosen;
    for (size_t k = 0; k < own->count; k++) operands[stacked++] = steps[i].d[own->order[k]];
    if (plans[i + 1].joins) continue;
    out = rcv_put_operands(writer, out, operands, stacked);
    *out++ = plans[first].forms[own - plans[i].forms].code;
    first = i + 1;
    stacked = 0;
  }
  return out;
}

/* Does the same with no branches, if each operand is a whole number of one or two bytes. Returns
 * NULL if one is not. */
static uint8_t *put_short_steps(uint8_t *out, const rcv_path_step *steps, const plan *plans,
                                size_t count) {
  rcv_short_numbers numbers[RCV_MAX_PATH_STEPS];
  rcv_int16x8 misfits = {0};
  for (size_t i = 0; i < count; i++) {
    misfits |= rcv_spell_short_numbers(steps[i].d, &numbers[i]);
    numbers[i].sizes[NO] = 0;
  }
  for (size_t k = 0; k < NO; k++)
    if (misfits[k]) return NULL;
  for (size_t first = 0, i = 0; i < count; i++) {
    const spelling *own = plans[i].chosen;
#pragma GCC unroll 6
    for (size_t k = 0; k < 6; k++) {
      const size_t index = own->order[k];
      memcpy(out, numbers[i].bytes[index], 2);
      out += numbers[i].sizes[index];
    }
    *out = plans[first].forms[own - plans[i].forms].code;
    out += ~plans[i + 1].joins & 1;
    first += (i + 1 - first) & ~plans[i + 1].joins;
  }
  return out;
}

void rcv_write_path_steps(const rcv_path_step *steps, size_t count, rcv_operand_writer *writer) {
  uint8_t *out =
      count ? rcv_buffer_reserve(writer->out, rcv_max_operand_bytes(writer, 6 * count) + count)
            : NULL;
  if (!out) return;
  plan plans[RCV_MAX_PATH_STEPS + 1];
  find_cheapest_forms(steps, count, plans);
  choose_forms(plans, count);
  uint8_t *end = writer->region_count ? NULL : put_short_steps(out, steps, plans, count);
  if (!end) end = put_steps(writer, out, steps, plans, count);
  writer->out->size = (size_t)(end - writer->out->data);
}
