#include "write/fea/automatic/attachments.h"

#include <stdio.h>
#include <string.h>

#include "layout/values.h"
#include "write/fea/scripts.h"

bool rcv_base_walk_next(rcv_base_walk *walk) {
  const rcv_rule_subtable *subtable = walk->attachment->subtable;
  while (walk->next_rule < subtable->rule_count) {
    const rcv_rule *rule = rcv_subtable_rule(walk->gpos, subtable, walk->next_rule++);
    walk->glyph = (uint16_t)rcv_rule_input(walk->gpos, rule)[0];
    walk->component_count = rule->result_count / subtable->mark_class_count;
    walk->first_item = rule->first_item + rcv_rule_length(rule) + walk->attachment->mark_class;
    for (size_t component = 0; component < walk->component_count; component++)
      if (walk->gpos->items.items[rcv_base_walk_item(walk, component)]) return true;
  }
  return false;
}

size_t rcv_attachment_mark_anchor(const rcv_fea_job *job, const rcv_attachment *attachment,
                                  uint16_t mark) {
  const rcv_rules *gpos = &job->gpos.rules;
  size_t low = 0, high = attachment->subtable->mark_count - 1;
  while (low < high) {
    const size_t middle = (low + high) / 2;
    if (rcv_rule_input(gpos, rcv_subtable_rule(gpos, attachment->subtable, middle))[0] < mark)
      low = middle + 1;
    else
      high = middle;
  }
  return rcv_rule_results(gpos, rcv_subtable_rule(gpos, attachment->subtable, low))[1];
}

static double mean_mark_height(rcv_fea_job *job, const rcv_attachment *attachment) {
  rcv_rules *gpos = &job->gpos.rules;
  double sum = 0, count = 0;
  for (size_t i = 0; i < attachment->subtable->mark_count; i++) {
    const uint32_t *mark = rcv_rule_results(gpos, rcv_subtable_rule(gpos, attachment->subtable, i));
    if (mark[0] != attachment->mark_class) continue;
    sum += rcv_layout_read_anchor(&gpos->table, mark[1]).y.at_default;
    count++;
  }
  return count > 0 ? sum / count : 0;
}

static double mean_base_height(rcv_fea_job *job, const rcv_attachment *attachment) {
  rcv_rules *gpos = &job->gpos.rules;
  double sum = 0, count = 0;
  for (rcv_base_walk walk = rcv_base_walk_start(job, attachment); rcv_base_walk_next(&walk);) {
    const size_t anchor = gpos->items.items[rcv_base_walk_item(&walk, 0)];
    sum += rcv_layout_read_anchor(&gpos->table, anchor).y.at_default;
    count += anchor != 0;
  }
  return count > 0 ? sum / count : 0;
}

const char *rcv_attachment_side(rcv_fea_job *job, const rcv_attachment *attachment) {
  /* In ems: a little above the baseline, and a little below the x-height of most faces. */
  static const double bottom_limit = 0.12, top_limit = 0.42;
  const double height = mean_base_height(job, attachment);
  const double em = rcv_font_get_info(job->font)->units_per_em;
  const unsigned features = job->gpos.lookups[attachment->lookup].features;
  const bool is_abvm = features >> RCV_AUTOMATIC_ABVM & 1;
  rcv_fea_spend(job, attachment->subtable->rule_count / 4);
  if (features >> RCV_AUTOMATIC_BLWM & 1) return "bottom";
  if (attachment->type == RCV_RULES_MARK_MARK_POS)
    return is_abvm || height >= mean_mark_height(job, attachment) ? "top" : "bottom";
  if (height < bottom_limit * em && !is_abvm) return "bottom";
  return height > top_limit * em ? "top" : "center";
}

/* The name that editors know for the marks, if they are of a kind with an anchor of its own. */
static const char *special_name(const rcv_fea_job *job, const rcv_attachment *attachment) {
  static const struct {
    uint32_t code_point;
    const char *name;
  } names[] = {{0x0301, NULL},       {0x0323, NULL},     {0x031B, "horn"},   {0x0315, "topright"},
               {0x0358, "topright"}, {0x0328, "ogonek"}, {0x0327, "cedilla"}};
  for (size_t i = 0; i < RCV_COUNT_OF(names); i++) {
    const uint32_t glyph = rcv_font_map_character(job->font, names[i].code_point);
    if (glyph && rcv_id_list_holds(rcv_fea_glyphs(job, attachment->marks), (uint16_t)glyph))
      return names[i].name;
  }
  return NULL;
}

static bool have_same_marks(rcv_fea_job *job, const rcv_attachment *a, const rcv_attachment *b) {
  const rcv_id_list marks = rcv_fea_glyphs(job, a->marks);
  if (a->marks != b->marks || !rcv_fea_spend(job, marks.count)) return false;
  rcv_layout *table = &job->gpos.rules.table;
  for (size_t i = 0; i < marks.count; i++) {
    const rcv_layout_anchor first =
        rcv_layout_read_anchor(table, rcv_attachment_mark_anchor(job, a, marks.ids[i]));
    const rcv_layout_anchor second =
        rcv_layout_read_anchor(table, rcv_attachment_mark_anchor(job, b, marks.ids[i]));
    if (!rcv_layout_lengths_equal(first.x, second.x) ||
        !rcv_layout_lengths_equal(first.y, second.y))
      return false;
  }
  return true;
}

/* The compiler makes one lookup of all marks that have an anchor of one name, so two that attach
 * marks to marks cannot share it. Those not yet named have an empty name. */
static bool is_taken(const rcv_attachment *all, size_t count, const char *name, bool among_marks) {
  for (size_t i = 0; i < count; i++)
    if ((!among_marks || all[i].type == RCV_RULES_MARK_MARK_POS) && strcmp(all[i].name, name) == 0)
      return true;
  return false;
}

static void name_attachment(rcv_fea_job *job, rcv_attachment *all, size_t count,
                            rcv_attachment *attachment, bool has_abvm) {
  for (size_t i = 0; i < count; i++) {
    if (!all[i].name[0] || !have_same_marks(job, &all[i], attachment) ||
        (attachment->type == RCV_RULES_MARK_MARK_POS && is_taken(all, count, all[i].name, true)))
      continue;
    memcpy(attachment->name, all[i].name, sizeof attachment->name);
    attachment->is_below = all[i].is_below;
    return;
  }
  /* The compiler chooses `blwm` for the names that start with "bottom". */
  const char *stem = has_abvm ? NULL : special_name(job, attachment);
  if (!stem) stem = rcv_attachment_side(job, attachment);
  const char *suffix = attachment->type == RCV_RULES_MARK_MARK_POS ? "_mkmk" : "";
  char name[sizeof attachment->name];
  (void)snprintf(name, sizeof name, "%s%s", stem, suffix);
  for (uint16_t number = 2; is_taken(all, count, name, false) && rcv_fea_spend(job, count / 8);)
    (void)snprintf(name, sizeof name, "%.8s%s%u", stem, suffix, number++ % 1000U);
  memcpy(attachment->name, name, sizeof name);
  attachment->is_below = strcmp(stem, "bottom") == 0;
}

/* The plain names go to the attachments of the most pairs of glyphs. */
static size_t importance(const rcv_fea_job *job, const rcv_attachment *attachment) {
  const size_t pairs = attachment->base_count * rcv_fea_glyphs(job, attachment->marks).count;
  return attachment->type == RCV_RULES_MARK_MARK_POS ? pairs : pairs << 16;
}

void rcv_name_attachments(rcv_fea_job *job, rcv_attachment *attachments, size_t count) {
  const bool has_abvm = rcv_fea_declares_abvm_script(job);
  while (rcv_fea_spend(job, count)) {
    rcv_attachment *next = NULL;
    for (size_t i = 0; i < count; i++)
      if (attachments[i].can_be_anchors && !attachments[i].name[0] &&
          (!next || importance(job, &attachments[i]) > importance(job, next)))
        next = &attachments[i];
    if (!next) return;
    name_attachment(job, attachments, count, next, has_abvm);
  }
}
