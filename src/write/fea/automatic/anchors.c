
#include "write/fea/automatic/anchors.h"

#include <stdio.h>
#include <string.h>

#include "base/sorting.h"
#include "layout/values.h"
#include "write/fea/automatic/anchor_order.h"

/* `component` counts from 1, and is 0 for a glyph that is no ligature. */
static void add_anchor(rcv_fea_job *job, uint16_t glyph, size_t at, const char *prefix,
                       const char *name, size_t component) {
  const rcv_layout_anchor stored = rcv_layout_read_anchor(&job->gpos.rules.table, at);
  rcv_feature_anchor anchor = {.glyph = glyph,
                               .x = rcv_layout_length_at(&job->gdef, stored.x),
                               .y = rcv_layout_length_at(&job->gdef, stored.y)};
  if (component)
    (void)snprintf(anchor.name, sizeof anchor.name, "%s_%u", name, (uint16_t)component);
  else
    (void)snprintf(anchor.name, sizeof anchor.name, "%.1s%s", prefix, name);
  if (!RCV_PUSH(job->result->anchors, anchor)) job->out_of_memory = true;
}

typedef struct ligature_end {
  uint16_t component_count, last_with_anchor;
} ligature_end;

static void add_attachment(rcv_fea_job *job, const rcv_attachment *attachment, ligature_end *ends) {
  const rcv_id_list marks = rcv_fea_glyphs(job, attachment->marks);
  for (size_t i = 0; i < marks.count; i++)
    add_anchor(job, marks.ids[i], rcv_attachment_mark_anchor(job, attachment, marks.ids[i]), "_",
               attachment->name, 0);
  for (rcv_base_walk walk = rcv_base_walk_start(job, attachment); rcv_base_walk_next(&walk);) {
    if (!rcv_base_is_anchor(job, &walk)) continue;
    rcv_glyph_category *category = &job->result->categories[walk.glyph];
    if (*category == RCV_CATEGORY_UNASSIGNED) *category = RCV_CATEGORY_BASE;
    const bool is_ligature = *category == RCV_CATEGORY_LIGATURE;
    ligature_end *end = &ends[walk.glyph];
    end->component_count = (uint16_t)walk.component_count;
    for (size_t number = 1; number <= walk.component_count; number++) {
      const size_t anchor = job->gpos.rules.items.items[rcv_base_walk_item(&walk, number - 1)];
      if (!anchor) continue;
      add_anchor(job, walk.glyph, anchor, "", attachment->name, is_ligature ? number : 0);
      if (number > end->last_with_anchor) end->last_with_anchor = (uint16_t)number;
    }
  }
}

static int compare_anchors(const void *a, const void *b) {
  const rcv_feature_anchor *first = a, *second = b;
  if (first->glyph != second->glyph) return first->glyph < second->glyph ? -1 : 1;
  return strcmp(first->name, second->name);
}

static void add_anchors(const rcv_anchor_plan *plan) {
  rcv_fea_job *job = plan->job;
  ligature_end *ends = rcv_fea_allocate(job, job->glyph_count, sizeof *ends);
  if (!rcv_fea_spend(job, 0)) return;
  for (size_t i = 0; i < plan->count; i++)
    if (plan->attachments[i].can_be_anchors) add_attachment(job, &plan->attachments[i], ends);
  /* An anchor that is only a number, such as `_3`, tells of a last component without anchors. */
  for (uint32_t glyph = 0; glyph < job->glyph_count; glyph++)
    if (ends[glyph].last_with_anchor < ends[glyph].component_count)
      add_anchor(job, (uint16_t)glyph, 0, "", "", ends[glyph].component_count);
  rcv_features *result = job->result;
  if (result->anchors.count > 0)
    result->anchors.count =
        rcv_sort_unique(result->anchors.items, result->anchors.count, sizeof(rcv_feature_anchor),
                        compare_anchors, compare_anchors);
}

/* A feature that no anchor needs yet gets a place too, so that anchors added later take effect. */
static void place_other_features(rcv_fea_job *job) {
  const bool has_abvm = rcv_fea_declares_abvm_script(job);
  uint32_t last = 0;
  for (rcv_automatic_feature feature = RCV_AUTOMATIC_MARK; feature < RCV_AUTOMATIC_COUNT; feature++)
    if (job->places[feature] != RCV_NO_PLACE && job->places[feature] > last)
      last = job->places[feature];
  for (rcv_automatic_feature feature = RCV_AUTOMATIC_MARK; feature < RCV_AUTOMATIC_COUNT; feature++)
    if (job->places[feature] == RCV_NO_PLACE &&
        (has_abvm || feature == RCV_AUTOMATIC_MARK || feature == RCV_AUTOMATIC_MKMK))
      job->places[feature] = last;
}

static void note_remainder(const rcv_anchor_plan *plan) {
  size_t count = 0, total = 0;
  for (size_t i = 0; i < plan->count; i++) {
    rcv_base_walk walk = rcv_base_walk_start(plan->job, &plan->attachments[i]);
    for (; rcv_base_walk_next(&walk); total++) count += !rcv_base_is_anchor(plan->job, &walk);
  }
  if (count > 0)
    RCV_NOTE(plan->job->notes, RCV_NOTE_GENERAL,
             "%zu of the %zu places where marks attach are rules in features.fea, since anchors "
             "there would compile differently",
             count, total);
}

void rcv_fea_plan_anchors(rcv_fea_job *job) {
  rcv_anchor_plan plan = {.job = job};
  job->is_anchor = rcv_fea_allocate(job, job->gpos.rules.items.count, sizeof *job->is_anchor);
  rcv_choose_anchors(&plan);
  if (plan.count == 0) return;
  rcv_name_attachments(job, plan.attachments, plan.count);
  rcv_order_anchors(&plan);
  add_anchors(&plan);
  if (job->result->anchors.count > 0) place_other_features(job);
  note_remainder(&plan);
}
