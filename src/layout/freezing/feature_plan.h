/* The feature list of a frozen table, in terms of the old one. In each language, the frozen
 * features give their lookups to carriers: features that shapers apply unasked. */
#ifndef RCV_LAYOUT_FREEZING_FEATURE_PLAN_H
#define RCV_LAYOUT_FREEZING_FEATURE_PLAN_H

#include "layout/swaps.h"

typedef struct rcv_freezing {
  rcv_bytes table;
  bool is_gsub;
  bool has_vertical_metrics; /* the font is made for vertical text too */
  const rcv_frozen_features *features;
  /* By glyph: the one that a new first lookup of GSUB puts in its place, or 0. */
  const uint16_t *plain;
  uint32_t glyph_count;
} rcv_freezing;

typedef struct rcv_planned_feature {
  uint32_t tag;
  uint32_t sources; /* a list in the pool: the old features whose lookups it has */
  bool has_first_lookup;
  uint32_t number; /* in the order of planning */
} rcv_planned_feature;

/* Set the first three fields, and zero the rest. Failures stick in `old`. */
typedef struct rcv_feature_plan {
  const rcv_freezing *job;
  rcv_layout *old;
  bool adds_first_lookup;
  RCV_ARRAY(rcv_planned_feature) features;
  rcv_list_pool pool;
  rcv_id_array scratch;
  bool changes_anything;
} rcv_feature_plan;

/* Replaces `features` with the places in the plan of a LangSys table's features, and returns that
 * of its required one. Features that the plan lacks are added at its end. */
uint16_t rcv_plan_language(rcv_feature_plan *plan, uint32_t script, size_t table,
                           rcv_id_array *features);

/* Puts the features in the order of their tags, as the table must have them. */
void rcv_feature_plan_sort(rcv_feature_plan *plan);
void rcv_feature_plan_free(rcv_feature_plan *plan);

#endif
