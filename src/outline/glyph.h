/* A glyph as it passes from the pipeline to a writer. It only points to what the stages made, so it
 * is valid until they take their next glyph. Lengths are in the units of the written font. */
#ifndef RCV_OUTLINE_GLYPH_H
#define RCV_OUTLINE_GLYPH_H

#include "outline/varied_outline.h"

/* Another glyph, drawn as a part of this one. */
typedef struct rcv_component {
  uint32_t glyph;
  rcv_transform transform;
} rcv_component;

/* The glyph at one position of the design space. */
typedef struct rcv_glyph_master {
  const rcv_outline *outline; /* in the format's degree and direction, on the refit's grid */
  rcv_box bounds;             /* all zeros if nothing is drawn */
  double advance;             /* not rounded */
  /* With these, the outline is empty and the box is the source's. */
  const rcv_component *components;
} rcv_glyph_master;

/* All masters have the same segments and components, and differ only in their numbers. Anchors join
 * the glyph later, from write/fea/features.h: which of them a glyph gets depends on all of GPOS,
 * and a designspace's masters are known only once every glyph is fitted. */
typedef struct rcv_glyph {
  uint32_t id;
  const rcv_glyph_master *masters; /* the default first; a static font has no other */
  size_t master_count, component_count;
  bool has_overlaps; /* looked for only in quadratic outlines, as TrueType flags them */
  const struct rcv_glyph_hints *hints; /* NULL without hints */
  /* The first master's outline, with regions and deltas; NULL unless the font stays variable. */
  const rcv_varied_outline *varied;
  /* A composite that stays variable has this in its place: for each component, a line of no length
   * at its offset. */
  const rcv_varied_outline *offsets;
} rcv_glyph;

#endif
