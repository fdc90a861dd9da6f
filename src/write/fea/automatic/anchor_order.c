/* The last lookup that attaches a mark decides where it goes. The compiler orders the lookups of a
 * feature in its own way, and the feature takes the place of the first lookup that it stands for.
 * So anchors only ever move an attachment forward, and where that passes a rival for the same mark,
 * the attachment stays in the feature file. */
#include "write/fea/automatic/anchor_order.h"

#include <string.h>

/* When a part of an attachment is applied; a larger number is later. */
typedef uint64_t moment;

typedef struct schedule {
  unsigned features; /* a bit for each automatic feature that takes some of its bases */
  bool stays_in_part;
  uint32_t name_rank;
} schedule;

typedef struct orderer {
  rcv_fea_job *job;
  rcv_anchor_plan *plan;
  schedule *schedules;
  bool *are_rivals;     /* for each two attachments, whether they have a mark in common */
  uint32_t *last_shift; /* for each lookup, 1 + the last one before it that may shift a mark */
  bool *flags;          /* scratch, for each glyph */
} orderer;

static void flag_marks(const orderer *work, const rcv_attachment *attachment, bool value) {
  const rcv_id_list marks = rcv_fea_glyphs(work->job, attachment->marks);
  for (size_t i = 0; i < marks.count; i++) work->flags[marks.ids[i]] = value;
}

static void find_rivals(const orderer *work) {
  const rcv_anchor_plan *plan = work->plan;
  for (size_t later = 0; later < plan->count; later++) {
    flag_marks(work, &plan->attachments[later], true);
    for (size_t earlier = 0; earlier < later; earlier++) {
      const rcv_id_list marks = rcv_fea_glyphs(work->job, plan->attachments[earlier].marks);
      if (!rcv_fea_spend(work->job, 1 + marks.count / 16)) return;
      size_t i = 0;
      while (i < marks.count && !work->flags[marks.ids[i]]) i++;
      work->are_rivals[later * plan->count + earlier] = i < marks.count;
    }
    flag_marks(work, &plan->attachments[later], false);
  }
}

static bool may_shift_marks(rcv_fea_job *job, const rcv_rule_lookup *lookup) {
  enum {
    PLACEMENTS = RCV_VALUE_X_PLACEMENT | RCV_VALUE_Y_PLACEMENT | RCV_VALUE_X_PLACEMENT_DEVICE |
                 RCV_VALUE_Y_PLACEMENT_DEVICE
  };
  const rcv_rules *gpos = &job->gpos.rules;
  if (!lookup->is_in_feature || rcv_attaches_marks(lookup->type)) return false;
  for (size_t i = 0; i < lookup->subtable_count; i++) {
    const rcv_rule_subtable *subtable = rcv_lookup_subtable(gpos, lookup, i);
    if ((lookup->type == RCV_RULES_SINGLE_POS || lookup->type == RCV_RULES_PAIR_POS) &&
        !((subtable->value_formats[0] | subtable->value_formats[1]) & PLACEMENTS))
      continue;
    for (size_t j = 0; j < subtable->rule_count; j++) {
      const rcv_rule *rule = rcv_subtable_rule(gpos, subtable, j);
      for (size_t k = 0; k < rule->input_count; k++) {
        const rcv_id_list glyphs = rcv_fea_glyphs(job, rcv_rule_input(gpos, rule)[k]);
        if (!rcv_fea_spend(job, glyphs.count / 16)) return true;
        for (size_t m = 0; m < glyphs.count; m++)
          if (rcv_fea_category(job, glyphs.ids[m]) == RCV_CATEGORY_MARK) return true;
      }
    }
  }
  return false;
}

/* Two attachments to bases compete only for the bases that both have. */
static void keep_contested_bases(const orderer *work, const rcv_attachment *winner,
                                 const rcv_attachment *loser) {
  rcv_base_walk other = rcv_base_walk_start(work->job, loser);
  bool has_other = rcv_base_walk_next(&other);
  if (!rcv_fea_spend(work->job, (winner->subtable->rule_count + loser->subtable->rule_count) / 8))
    return;
  for (rcv_base_walk walk = rcv_base_walk_start(work->job, winner); rcv_base_walk_next(&walk);) {
    while (has_other && other.glyph < walk.glyph) has_other = rcv_base_walk_next(&other);
    if (has_other && other.glyph == walk.glyph) rcv_base_set_anchor(work->job, &walk, false);
  }
}

static bool are_both_to_bases(const rcv_attachment *a, const rcv_attachment *b) {
  return a->type != RCV_RULES_MARK_MARK_POS && b->type != RCV_RULES_MARK_MARK_POS;
}

static rcv_automatic_feature feature_of(const orderer *work, const rcv_base_walk *walk) {
  if (work->plan->routes[walk->glyph] == RCV_ROUTE_ABVM)
    return walk->attachment->is_below ? RCV_AUTOMATIC_BLWM : RCV_AUTOMATIC_ABVM;
  return walk->attachment->type == RCV_RULES_MARK_MARK_POS ? RCV_AUTOMATIC_MKMK
                                                           : RCV_AUTOMATIC_MARK;
}

static void make_schedule(const orderer *work, size_t index) {
  const rcv_anchor_plan *plan = work->plan;
  const rcv_attachment *attachment = &plan->attachments[index];
  schedule *own = &work->schedules[index];
  for (size_t other = 0; other < plan->count; other++) {
    own->name_rank += strcmp(plan->attachments[other].name, attachment->name) < 0;
    if (other < index && attachment->can_be_anchors &&
        work->are_rivals[index * plan->count + other] &&
        are_both_to_bases(attachment, &plan->attachments[other]))
      keep_contested_bases(work, attachment, &plan->attachments[other]);
  }
  for (rcv_base_walk walk = rcv_base_walk_start(work->job, attachment); rcv_base_walk_next(&walk);)
    if (rcv_base_is_anchor(work->job, &walk))
      own->features |= 1U << feature_of(work, &walk);
    else
      own->stays_in_part = true;
}

static void place_features(const orderer *work) {
  for (rcv_automatic_feature feature = RCV_AUTOMATIC_MARK; feature < RCV_AUTOMATIC_COUNT;
       feature++) {
    work->job->places[feature] = RCV_NO_PLACE;
    for (size_t i = work->plan->count; i-- > 0;)
      if (work->schedules[i].features >> feature & 1)
        work->job->places[feature] = work->plan->attachments[i].lookup;
  }
}

/* In a feature, the lookups to marks come last, in the order of their names. */
static moment moment_in(const orderer *work, size_t index, rcv_automatic_feature feature) {
  if (feature == RCV_AUTOMATIC_COUNT)
    return (moment)work->plan->attachments[index].lookup << 32 | (moment)feature << 16;
  const bool is_to_marks = work->plan->attachments[index].type == RCV_RULES_MARK_MARK_POS;
  return (moment)work->job->places[feature] << 32 | (moment)feature << 16 |
         (is_to_marks ? 1U + work->schedules[index].name_rank : 0);
}

static moment last_moment(const orderer *work, size_t index) {
  const schedule *own = &work->schedules[index];
  moment last = own->stays_in_part ? moment_in(work, index, RCV_AUTOMATIC_COUNT) : 0;
  for (rcv_automatic_feature feature = 0; feature < RCV_AUTOMATIC_COUNT; feature++)
    if (own->features >> feature & 1 && moment_in(work, index, feature) > last)
      last = moment_in(work, index, feature);
  return last;
}

static bool passes_rival(const orderer *work, size_t index, rcv_automatic_feature feature) {
  const rcv_anchor_plan *plan = work->plan;
  const rcv_attachment *attachment = &plan->attachments[index];
  if (work->last_shift[attachment->lookup] > work->job->places[feature]) return true;
  for (size_t other = 0; other < index; other++)
    if (work->are_rivals[index * plan->count + other] &&
        !are_both_to_bases(attachment, &plan->attachments[other]) &&
        last_moment(work, other) >= moment_in(work, index, feature))
      return true;
  return false;
}

/* To the compiler, a glyph is a mark only if it has an anchor by which it attaches. */
static bool has_base_that_is_no_mark(const orderer *work, const rcv_attachment *attachment) {
  for (rcv_base_walk walk = rcv_base_walk_start(work->job, attachment); rcv_base_walk_next(&walk);)
    if (!work->flags[walk.glyph]) return true;
  return false;
}

static void take_back(const orderer *work, size_t index, rcv_automatic_feature feature) {
  const rcv_attachment *attachment = &work->plan->attachments[index];
  for (rcv_base_walk walk = rcv_base_walk_start(work->job, attachment); rcv_base_walk_next(&walk);)
    if (feature_of(work, &walk) == feature) rcv_base_set_anchor(work->job, &walk, false);
  work->schedules[index].features &= ~(1U << feature);
  work->schedules[index].stays_in_part = true;
}

/* Returns whether it found one to take back. */
static bool take_back_first_fault(const orderer *work) {
  const rcv_anchor_plan *plan = work->plan;
  place_features(work);
  memset(work->flags, 0, work->job->glyph_count * sizeof *work->flags);
  for (size_t i = 0; i < plan->count; i++)
    if (work->schedules[i].features) flag_marks(work, &plan->attachments[i], true);
  for (size_t i = 0; i < plan->count; i++) {
    const rcv_attachment *attachment = &plan->attachments[i];
    if (!rcv_fea_spend(work->job, (i + attachment->subtable->rule_count) / 16)) return false;
    for (rcv_automatic_feature feature = 0; feature < RCV_AUTOMATIC_COUNT; feature++) {
      if (!(work->schedules[i].features >> feature & 1)) continue;
      if (!passes_rival(work, i, feature) && (attachment->type != RCV_RULES_MARK_MARK_POS ||
                                              !has_base_that_is_no_mark(work, attachment)))
        continue;
      take_back(work, i, feature);
      return true;
    }
  }
  return false;
}

void rcv_order_anchors(rcv_anchor_plan *plan) {
  rcv_fea_job *job = plan->job;
  const rcv_rules *gpos = &job->gpos.rules;
  const orderer work = {.job = job,
                        .plan = plan,
                        .schedules = rcv_fea_allocate(job, plan->count, sizeof(schedule)),
                        .are_rivals =
                            rcv_fea_allocate(job, plan->count * plan->count, sizeof(bool)),
                        .last_shift = rcv_fea_allocate(job, gpos->lookup_count, sizeof(uint32_t)),
                        .flags = rcv_fea_allocate(job, job->glyph_count, sizeof(bool))};
  if (!rcv_fea_spend(job, 0)) return;
  for (uint32_t i = 1; i < gpos->lookup_count; i++)
    work.last_shift[i] = may_shift_marks(job, &gpos->lookups[i - 1]) ? i : work.last_shift[i - 1];
  find_rivals(&work);
  for (size_t i = 0; i < plan->count; i++) make_schedule(&work, i);
  while (take_back_first_fault(&work)) continue;
  for (size_t i = 0; i < plan->count; i++)
    plan->attachments[i].can_be_anchors = work.schedules[i].features != 0;
}
