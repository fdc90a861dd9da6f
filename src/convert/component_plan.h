/* The composite glyphs that are written as components, and the tolerance of each outline. */
#ifndef RCV_CONVERT_COMPONENT_PLAN_H
#define RCV_CONVERT_COMPONENT_PLAN_H

#include "load/font.h"
#include "outline/glyph.h"
#include "refit/refit.h"

typedef struct rcv_component_settings {
  double scale;             /* from the font's units to those written */
  rcv_refit_settings refit; /* in the units written */
  bool remove_overlaps, stays_variable;
} rcv_component_settings;

/* A composite is kept, or else this is why it is flattened. */
typedef enum rcv_composite_verdict {
  RCV_COMPOSITE_KEPT,
  RCV_COMPOSITE_OVERLAPS, /* where overlaps are to be removed */
  RCV_COMPOSITE_CUTS_HOLE,
  RCV_COMPOSITE_MAY_CUT_HOLE, /* at some position */
  RCV_COMPOSITE_MISSES_TOLERANCE,
  RCV_COMPOSITE_VERDICT_COUNT
} rcv_composite_verdict;

/* Lengths are in the units written. */
typedef struct rcv_planned_glyph {
  size_t first_component, component_count; /* no components, if it is written as an outline */
  double offset_error;                     /* how far a written offset may be from the true one */
  double tolerance;                        /* for its outline, so that every use of it holds */
} rcv_planned_glyph;

/* Starts zeroed. Once it is made, threads may share it. */
typedef struct rcv_component_plan {
  rcv_planned_glyph *glyphs;
  RCV_ARRAY(rcv_component) components;
  RCV_ARRAY(uint32_t) composites; /* those that are kept, each after all that it holds */
  rcv_notes notes;                /* on those that are flattened */
} rcv_component_plan;

static inline const rcv_component *rcv_planned_components(const rcv_component_plan *plan,
                                                          uint32_t glyph) {
  const rcv_planned_glyph *planned = &plan->glyphs[glyph];
  return planned->component_count ? plan->components.items + planned->first_component : NULL;
}

#endif
