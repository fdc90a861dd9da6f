/* A variable glyph's outline: the default one, and what each region adds to each of its points. At
 * a position, a point is its default plus the sum of its deltas, each times its region's scalar. */
#ifndef RCV_OUTLINE_VARIED_OUTLINE_H
#define RCV_OUTLINE_VARIED_OUTLINE_H

#include "outline/outline.h"
#include "spec/position.h"

enum {
  /* CFF2's stack of 513 holds a value, this many deltas and a count. */
  RCV_MAX_GLYPH_REGIONS = 511,
  /* Segments times regions. A glyph of 1,000 segments and 100 regions takes a tenth of this. */
  RCV_MAX_SEGMENT_DELTAS = 1 << 20
};

/* A zeroed struct is empty, and keeps its memory from one glyph to the next. */
typedef struct rcv_varied_outline {
  /* The default master. A segment may have no length here and have one elsewhere. Each contour ends
   * at its start in every master, if need be with a line. */
  rcv_outline base;

  /* `axis_count` entries for each region. No region occurs twice, and an axis that a region ignores
   * is all zeros. Their order may differ between glyphs. */
  RCV_ARRAY(rcv_region_axis) regions;
  size_t axis_count, region_count;

  /* `region_count` entries for each segment of `base`, with that segment's degree. They move the
   * points themselves, and are not steps from one point to the next. */
  RCV_ARRAY(rcv_segment) deltas;
} rcv_varied_outline;

static inline const rcv_region_axis *rcv_varied_outline_region(const rcv_varied_outline *outline,
                                                               size_t region) {
  return outline->regions.items + region * outline->axis_count;
}

static inline rcv_position rcv_region_peak(const rcv_region_axis *region, size_t axis_count) {
  rcv_position peak = {.axis_count = (uint32_t)axis_count};
  for (size_t axis = 0; axis < axis_count; axis++) peak.coordinates[axis] = region[axis].peak;
  return peak;
}

static inline rcv_segment *rcv_varied_outline_delta(const rcv_varied_outline *outline,
                                                    size_t segment, size_t region) {
  return &outline->deltas.items[segment * outline->region_count + region];
}

static inline void rcv_segment_add_scaled(rcv_segment *segment, const rcv_segment *delta,
                                          double scalar) {
  for (size_t k = 0; k < RCV_COUNT_OF(segment->p); k++)
    segment->p[k] = rcv_add(segment->p[k], rcv_scale(delta->p[k], scalar));
}

void rcv_varied_outline_free(rcv_varied_outline *outline);

/* Replaces `placed` with the outline at a position, with all its segments. A region's own master
 * lies at its peak. */
rcv_status rcv_varied_outline_place(const rcv_varied_outline *outline, const rcv_position *position,
                                    rcv_outline *placed, rcv_error *error);

/* Whether the segment is a single point at every position. */
bool rcv_varied_segment_is_empty(const rcv_varied_outline *outline, size_t segment);

/* Reverses a contour in all masters, and keeps its start. */
void rcv_varied_outline_reverse_contour(rcv_varied_outline *outline, size_t contour);

/* Building one from masters: start, draw `base`, add the regions, and then set each one's deltas.
 */

void rcv_varied_outline_start(rcv_varied_outline *outline, size_t axis_count);

/* Adds the region unless an equal one is there, and gives its index. */
rcv_status rcv_varied_outline_add_region(rcv_varied_outline *outline, const rcv_region_axis *axes,
                                         size_t *region, rcv_error *error);

/* `moved` is the outline with this region's scalar at 1 and all others at 0. */
rcv_status rcv_varied_outline_set_deltas(rcv_varied_outline *outline, size_t region,
                                         const rcv_outline *moved, rcv_error *error);

/* Drops each contour's last segment if it is a line that has no length anywhere. */
void rcv_varied_outline_drop_empty_closing_lines(rcv_varied_outline *outline);

/* Building one segment by segment. These return false when memory runs out. */

/* Empties the outline, and gives it the regions of another. */
bool rcv_varied_outline_start_like(rcv_varied_outline *outline, const rcv_varied_outline *other);

/* `deltas` has one entry for each region. */
bool rcv_varied_outline_add_segment(rcv_varied_outline *outline, const rcv_segment *base,
                                    const rcv_segment *deltas);

/* Makes a contour of the segments added since the last one, if there are any. */
bool rcv_varied_outline_end_contour(rcv_varied_outline *outline);

/* Drops the regions that move no point. */
void rcv_varied_outline_drop_idle_regions(rcv_varied_outline *outline);

#endif
