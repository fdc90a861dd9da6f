#include "write/fea/automatic/anchor_choice.h"

#include "layout/values.h"
#include "write/fea/systems.h"

typedef struct chooser {
  rcv_fea_job *job;
  rcv_anchor_plan *plan;
  bool *is_multiplied;   /* for each glyph, whether it is one of a multiple substitution's */
  bool *may_become_base; /* for each glyph without a category */
  bool *is_foreign;      /* for each glyph, whether it occurs where the lookup does not apply */
  bool *lacks_lookup;    /* for each language system */
  uint32_t *component_counts; /* for each ligature, how many its anchors stand for; 0 for none */
  rcv_id_array glyphs;
} chooser;

void rcv_base_set_anchor(rcv_fea_job *job, const rcv_base_walk *walk, bool is_anchor) {
  for (size_t component = 0; component < walk->component_count; component++)
    job->is_anchor[rcv_base_walk_item(walk, component)] = is_anchor;
}

/* An anchor in a glyph has no corrections for pixel sizes. */
static bool is_plain(rcv_fea_job *job, size_t at) {
  const rcv_layout_anchor anchor = rcv_layout_read_anchor(&job->gpos.rules.table, at);
  return !anchor.x.device && !anchor.y.device;
}

static rcv_attachment read_attachment(chooser *work, uint16_t index,
                                      const rcv_rule_subtable *subtable, uint16_t mark_class) {
  rcv_fea_job *job = work->job;
  const rcv_rules *gpos = &job->gpos.rules;
  const rcv_rule_lookup *lookup = &gpos->lookups[index];
  rcv_attachment attachment = {
      .type = lookup->type,
      .lookup = index,
      .mark_class = mark_class,
      .subtable = subtable,
      .can_be_anchors = !lookup->is_called &&
                        !(job->gpos.lookups[index].features & ~(unsigned)RCV_MARK_FEATURES)};
  work->glyphs.count = 0;
  for (size_t i = 0; i < subtable->mark_count; i++) {
    const rcv_rule *rule = rcv_subtable_rule(gpos, subtable, i);
    const uint32_t mark = rcv_rule_input(gpos, rule)[0], *results = rcv_rule_results(gpos, rule);
    if (results[0] != mark_class || rcv_fea_skips(job, lookup->filter, mark)) continue;
    work->glyphs.items[work->glyphs.count++] = (uint16_t)mark;
    attachment.can_be_anchors &=
        rcv_fea_category(job, mark) == RCV_CATEGORY_MARK && is_plain(job, results[1]);
  }
  attachment.marks = rcv_list_pool_add(&job->sets, rcv_id_list_of(&work->glyphs));
  for (rcv_base_walk walk = rcv_base_walk_start(job, &attachment); rcv_base_walk_next(&walk);)
    attachment.base_count++;
  return attachment;
}

/* In a lookup the first subtable that matches wins, so they are listed backwards. */
static bool list_attachments(chooser *work) {
  rcv_anchor_plan *plan = work->plan;
  const rcv_rules *gpos = &work->job->gpos.rules;
  for (size_t i = 0; i < gpos->lookup_count; i++) {
    const rcv_rule_lookup *lookup = &gpos->lookups[i];
    if (!lookup->is_in_feature || !rcv_attaches_marks(lookup->type)) continue;
    for (size_t j = lookup->subtable_count; j-- > 0;) {
      const rcv_rule_subtable *subtable = rcv_lookup_subtable(gpos, lookup, j);
      for (uint16_t mark_class = 0; mark_class < subtable->mark_class_count; mark_class++) {
        if (!rcv_fea_spend(work->job, subtable->rule_count)) return false;
        const rcv_attachment attachment = read_attachment(work, (uint16_t)i, subtable, mark_class);
        if (attachment.marks == RCV_EMPTY_LIST || attachment.base_count == 0) continue;
        if (plan->count == RCV_MAX_ATTACHMENTS) {
          RCV_NOTE(work->job->notes, RCV_NOTE_GENERAL,
                   "the font has over %d classes of attaching marks, so they are rules in "
                   "features.fea and not anchors",
                   RCV_MAX_ATTACHMENTS);
          return false;
        }
        plan->attachments[plan->count++] = attachment;
      }
    }
  }
  return true;
}

/* The compiler gives its lookups to all language systems. Returns whether that adds to this one's,
 * and then finds the glyphs that it would make a difference to. */
static bool find_foreign_glyphs(chooser *work, uint16_t lookup) {
  rcv_fea_job *job = work->job;
  bool is_lacking = false;
  for (size_t system = 0; system < job->systems.count && rcv_fea_spend(job, 1); system++) {
    work->lacks_lookup[system] = !rcv_fea_system_has(job, system, RCV_MARK_FEATURES, lookup);
    is_lacking |= work->lacks_lookup[system];
  }
  if (is_lacking) rcv_fea_reach_in_systems(job, work->lacks_lookup, work->is_foreign);
  return is_lacking;
}

/* The compiler takes a ligature's anchors only with the numbers of components. An attachment to a
 * base is then one to a sole component, except in how it treats a multiple substitution. */
static bool suits_category(chooser *work, const rcv_base_walk *walk) {
  const rcv_glyph_category category = rcv_fea_category(work->job, walk->glyph);
  const rcv_rule_type type = walk->attachment->type;
  if (type == RCV_RULES_MARK_MARK_POS) return category == RCV_CATEGORY_MARK;
  if (category != RCV_CATEGORY_LIGATURE)
    return type == RCV_RULES_MARK_BASE_POS &&
           (category == RCV_CATEGORY_BASE || work->may_become_base[walk->glyph]);
  if (type == RCV_RULES_MARK_BASE_POS && work->is_multiplied[walk->glyph]) return false;
  uint32_t *count = &work->component_counts[walk->glyph];
  if (*count == 0) *count = (uint32_t)walk->component_count;
  return *count == walk->component_count;
}

static bool can_be_anchor(chooser *work, const rcv_base_walk *walk, bool has_foreign_glyphs) {
  for (size_t component = 0; component < walk->component_count; component++)
    if (!is_plain(work->job, walk->gpos->items.items[rcv_base_walk_item(walk, component)]))
      return false;
  return work->plan->routes[walk->glyph] != RCV_ROUTE_UNKNOWN &&
         !(has_foreign_glyphs && work->is_foreign[walk->glyph]) && suits_category(work, walk);
}

/* The compiler's lookup passes over every mark but its own, which must all take one route. */
static bool has_compilers_filter(chooser *work, const rcv_attachment *attachment) {
  rcv_fea_job *job = work->job;
  const rcv_glyph_filter filter = job->gpos.rules.lookups[attachment->lookup].filter;
  const rcv_id_list marks = rcv_fea_glyphs(job, attachment->marks);
  rcv_base_walk walk = rcv_base_walk_start(job, attachment);
  bool has_base = rcv_base_walk_next(&walk);
  for (uint32_t glyph = 0; glyph < job->glyph_count; glyph++) {
    const bool is_base = has_base && walk.glyph == glyph;
    if (is_base && !rcv_base_is_anchor(job, &walk)) return false;
    if (is_base) has_base = rcv_base_walk_next(&walk);
    if (rcv_fea_category(job, glyph) != RCV_CATEGORY_MARK) continue;
    const bool is_own = is_base || rcv_id_list_holds(marks, (uint16_t)glyph);
    if (is_own == rcv_fea_skips(job, filter, glyph) ||
        (is_own && work->plan->routes[glyph] != work->plan->routes[marks.ids[0]]))
      return false;
  }
  return rcv_fea_spend(job, job->glyph_count / 16);
}

static void choose_bases(chooser *work, rcv_attachment *attachment, bool has_foreign_glyphs) {
  rcv_fea_job *job = work->job;
  size_t count = 0;
  rcv_base_walk walk = rcv_base_walk_start(job, attachment);
  while (rcv_base_walk_next(&walk))
    if (can_be_anchor(work, &walk, has_foreign_glyphs)) {
      rcv_base_set_anchor(job, &walk, true);
      count++;
    }
  attachment->can_be_anchors = count > 0 && (attachment->type != RCV_RULES_MARK_MARK_POS ||
                                             has_compilers_filter(work, attachment));
  for (walk = rcv_base_walk_start(job, attachment);
       !attachment->can_be_anchors && rcv_base_walk_next(&walk);)
    rcv_base_set_anchor(job, &walk, false);
}

static void choose_of_type(chooser *work, rcv_rule_type type) {
  uint32_t lookup = RCV_NO_PLACE;
  bool has_foreign_glyphs = false;
  for (size_t i = 0; i < work->plan->count && rcv_fea_spend(work->job, 1); i++) {
    rcv_attachment *attachment = &work->plan->attachments[i];
    if (attachment->type != type || !attachment->can_be_anchors) continue;
    if (attachment->lookup != lookup)
      has_foreign_glyphs = find_foreign_glyphs(work, attachment->lookup);
    lookup = attachment->lookup;
    choose_bases(work, attachment, has_foreign_glyphs);
  }
}

static void find_multiplied(const rcv_rules *gsub, bool *is_multiplied) {
  for (size_t i = 0; i < gsub->lookup_count; i++) {
    const rcv_rule_lookup *lookup = &gsub->lookups[i];
    for (size_t j = 0; lookup->type == RCV_RULES_MULTIPLE_SUBST && j < lookup->rule_count; j++) {
      const rcv_rule *rule = rcv_lookup_rule(gsub, lookup, j);
      for (size_t k = 0; rule->result_count > 1 && k < rule->result_count; k++)
        is_multiplied[rcv_rule_results(gsub, rule)[k]] = true;
    }
  }
}

static bool passes_over_bases(const rcv_rules *rules) {
  for (size_t i = 0; i < rules->lookup_count; i++)
    if (rules->lookups[i].filter.flags & RCV_LOOKUP_IGNORE_BASE_GLYPHS) return true;
  return false;
}

/* The compiler takes anchors only from glyphs with a category. That of a base shows only in lookups
 * that pass over bases, and in a ligature of it with marks, which shapers treat as no ligature. */
static void find_possible_bases(const rcv_fea_job *job, bool *may_become_base) {
  const rcv_rules *gsub = &job->gsub.rules;
  if (passes_over_bases(gsub) || passes_over_bases(&job->gpos.rules)) return;
  for (uint32_t glyph = 0; glyph < job->glyph_count; glyph++)
    may_become_base[glyph] = rcv_fea_category(job, glyph) == RCV_CATEGORY_UNASSIGNED;
  for (size_t i = 0; i < gsub->lookup_count; i++) {
    const rcv_rule_lookup *lookup = &gsub->lookups[i];
    for (size_t j = 0; lookup->type == RCV_RULES_LIGATURE_SUBST && j < lookup->rule_count; j++) {
      const rcv_rule *rule = rcv_lookup_rule(gsub, lookup, j);
      const uint32_t *components = rcv_rule_input(gsub, rule);
      size_t end = 1;
      while (end < rule->input_count && rcv_fea_category(job, components[end]) == RCV_CATEGORY_MARK)
        end++;
      if (end == rule->input_count) may_become_base[components[0]] = false;
    }
  }
}

/* Shapers place Hebrew marks by themselves until GPOS has that script, as the compiler's would. */
static bool leaves_hebrew_to_shapers(const rcv_fea_job *job) {
  for (size_t i = 0; i < job->systems.count; i++)
    if (job->systems.items[i].unicode_script == HB_SCRIPT_HEBREW && !job->gpos.by_system[i])
      return true;
  return false;
}

void rcv_choose_anchors(rcv_anchor_plan *plan) {
  rcv_fea_job *job = plan->job;
  chooser work = {.job = job,
                  .plan = plan,
                  .is_multiplied = rcv_fea_allocate(job, job->glyph_count, sizeof(bool)),
                  .may_become_base = rcv_fea_allocate(job, job->glyph_count, sizeof(bool)),
                  .is_foreign = rcv_fea_allocate(job, job->glyph_count, sizeof(bool)),
                  .lacks_lookup = rcv_fea_allocate(job, job->systems.count, sizeof(bool)),
                  .component_counts = rcv_fea_allocate(job, job->glyph_count, sizeof(uint32_t)),
                  .glyphs = {.items = rcv_fea_allocate(job, job->glyph_count, sizeof(uint16_t))}};
  plan->attachments = rcv_fea_allocate(job, RCV_MAX_ATTACHMENTS, sizeof *plan->attachments);
  if (!rcv_fea_spend(job, 0) || !list_attachments(&work)) plan->count = 0;
  if (plan->count > 0) plan->routes = rcv_fea_mark_routes(job);
  if (!plan->routes) {
    plan->count = 0;
    return;
  }
  if (leaves_hebrew_to_shapers(job)) {
    for (size_t i = 0; i < plan->count; i++) plan->attachments[i].can_be_anchors = false;
    return;
  }
  find_multiplied(&job->gsub.rules, work.is_multiplied);
  find_possible_bases(job, work.may_become_base);
  /* Attachments to ligatures come first, since they know the numbers of components. */
  choose_of_type(&work, RCV_RULES_MARK_LIGATURE_POS);
  choose_of_type(&work, RCV_RULES_MARK_BASE_POS);
  choose_of_type(&work, RCV_RULES_MARK_MARK_POS);
}
