/* Boxes over an outline's segments, for asking about many points. */
#ifndef RCV_OUTLINE_SEGMENT_INDEX_H
#define RCV_OUTLINE_SEGMENT_INDEX_H

#include "outline/outline.h"

/* A binary tree: node 1 is the root, node n holds 2n and 2n + 1, and segment i is node
 * `first_leaf + i`. Starts zeroed; release it with free(index.boxes.items). */
typedef struct rcv_segment_index {
  const rcv_segment *segments;
  size_t first_leaf;
  RCV_ARRAY(rcv_box) boxes;
} rcv_segment_index;

/* Valid until the outline changes. False when memory runs out. */
bool rcv_segment_index_build(rcv_segment_index *index, const rcv_outline *outline);

/* Takes what it spends, in box tests, from `*work`. */
int rcv_segment_index_winding(const rcv_segment_index *index, rcv_point point, int64_t *work);

#endif
