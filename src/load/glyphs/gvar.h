/* Decodes a glyph's variation data from gvar into one delta for each point and region. */
#ifndef RCV_LOAD_GLYPHS_GVAR_H
#define RCV_LOAD_GLYPHS_GVAR_H

#include "base/reader.h"
#include "outline/outline.h"
#include "spec/position.h"

/* The deltas, point numbers and region axes read for one glyph with its components. A glyph of
 * 1,000 points with 200 regions takes a twentieth of this. */
enum { RCV_MAX_GVAR_STEPS = 1 << 22 };

typedef struct rcv_gvar {
  rcv_bytes bytes;     /* empty if the font has no such table */
  uint32_t axis_count; /* fvar's, at most RCV_MAX_AXES */
} rcv_gvar;

/* The points of one glyph description that deltas refer to, in their default places: its own points
 * or its components' offsets, and then the four phantom points. */
typedef struct rcv_gvar_target {
  uint32_t glyph;
  const rcv_point *points;
  size_t point_count;
  size_t first_point;           /* copied into each tuple, for the caller */
  const uint32_t *contour_ends; /* they count from `contour_base` */
  size_t contour_count, contour_base;
  bool has_only_x; /* as the control values that cvar varies */
} rcv_gvar_target;

/* A tuple variation: what one region adds, at its peak, to some points. */
typedef struct rcv_tuple {
  size_t first_axis;               /* of its region, in `region_axes` */
  size_t first_delta;              /* in `deltas` */
  size_t first_point, point_count; /* as in its target */
} rcv_tuple;

typedef RCV_ARRAY(uint16_t) rcv_point_numbers;

/* A zeroed struct is empty. */
typedef struct rcv_tuple_variations {
  RCV_ARRAY(rcv_tuple) tuples;
  RCV_ARRAY(rcv_region_axis) region_axes; /* axis_count for each tuple */
  RCV_ARRAY(rcv_point) deltas;            /* those of untouched points are inferred */
  size_t axis_count, steps;

  /* Scratch memory. */
  rcv_point_numbers shared_numbers, private_numbers;
  RCV_ARRAY(bool) is_touched;
} rcv_tuple_variations;

void rcv_tuple_variations_clear(rcv_tuple_variations *variations);
void rcv_tuple_variations_free(rcv_tuple_variations *variations);

/* Appends the target's tuples. With `near`, only those that can apply within one F2DOT14 step of
 * that position, on the axes that it has moved along. */
rcv_status rcv_gvar_read(const rcv_gvar *table, const rcv_gvar_target *target,
                         const rcv_position *near, rcv_tuple_variations *variations,
                         rcv_error *error);

/* Appends the tuples of cvar. The delta of each control value is the x of a point. */
rcv_status rcv_cvar_read(rcv_bytes cvar, uint32_t axis_count, size_t value_count,
                         rcv_tuple_variations *variations, rcv_error *error);

/* Adds all deltas, each scaled by its region's scalar, to the points of the targets. */
void rcv_tuple_variations_apply(const rcv_tuple_variations *variations,
                                const rcv_position *position, rcv_point *points);

/* The glyph's GlyphVariationData, which is empty if it does not vary. */
rcv_status rcv_gvar_find_glyph_data(const rcv_gvar *table, uint32_t glyph, rcv_bytes *data,
                                    rcv_error *error);

#endif
