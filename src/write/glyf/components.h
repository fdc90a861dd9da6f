/* Finds the glyphs that consist of other glyphs, moved. It compares the points that are to be
 * written, in all masters, so a composite glyph draws exactly what the refit has proved. */
#ifndef RCV_WRITE_GLYF_COMPONENTS_H
#define RCV_WRITE_GLYF_COMPONENTS_H

#include "write/glyf/point_glyph.h"

/* A glyph of more contours stays simple. Each has a bit in a mask. */
enum { RCV_MAX_MATCHED_CONTOURS = 64 };

/* A simple glyph, placed so that its point `base_point` lies on `own_point` of the glyph that it is
 * a part of. */
typedef struct rcv_found_component {
  uint16_t base, base_point, own_point;
} rcv_found_component;

typedef struct rcv_component_list {
  uint32_t first, count; /* none for a glyph that stays simple */
} rcv_component_list;

/* A zeroed struct is empty. */
typedef struct rcv_found_components {
  RCV_ARRAY(rcv_found_component) all;
  rcv_component_list *of_glyph;
} rcv_found_components;

/* Free the result after a failure too. */
rcv_status rcv_find_components(const rcv_draft *draft, rcv_found_components *found,
                               rcv_error *error);
void rcv_found_components_free(rcv_found_components *found);

/* The component's offset, from the default points of both glyphs; or what a region adds to it, from
 * their deltas there. */
static inline rcv_point rcv_component_offset(rcv_found_component component,
                                             const rcv_stored_point *own,
                                             const rcv_stored_point *base) {
  return rcv_sub(rcv_delta_of(own, component.own_point), rcv_delta_of(base, component.base_point));
}

#endif
