/* Boxes over an outline's segments, for asking about many points. */
#ifndef RCV_OUTLINE_SEGMENT_INDEX_H
#define RCV_OUTLINE_SEGMENT_INDEX_H

#include "outline/outline.h"

/* A binary tree: node 1 is the root, node n holds 2n and 2n + 1, and segment i is node
 * `first_leaf + i`. Starts zeroed; release it with free(index.boxes.items). */
typedef struct rcv_segment_index {
  const rcv_segment *segments;
  size_t segment_count, first_leaf;
  RCV_ARRAY(rcv_box) boxes;
} rcv_segment_index;

/* Valid until the outline changes. False when memory runs out. */
bool rcv_segment_index_build(rcv_segment_index *index, const rcv_outline *outline);

/* Takes what it spends, in box tests, from `*work`. */
int rcv_segment_index_winding(const rcv_segment_index *index, rcv_point point, int64_t *work);

typedef struct rcv_outline_point {
  size_t segment;
  double t;
  double distance;
} rcv_outline_point;

/* Replaces `*nearest` if the outline comes closer to `point`. The distance is then that of a real
 * point, and at most `precision` above the minimum, unless `*work` goes below 0. */
void rcv_segment_index_find_nearest(const rcv_segment_index *index, rcv_point point,
                                    double precision, rcv_outline_point *nearest, int64_t *work);

#endif
