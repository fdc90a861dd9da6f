#include "outline/segment_index.h"

#include "outline/halves.h"
#include "outline/winding.h"

enum { SEGMENT_WORK = 8 }; /* in box tests */

bool rcv_segment_index_build(rcv_segment_index *index, const rcv_outline *outline) {
  const size_t count = outline->segments.count;
  size_t leaves = 1;
  while (leaves < count) leaves *= 2;
  if (!RCV_RESERVE(index->boxes, 2 * leaves)) return false;
  index->segments = outline->segments.items;
  index->first_leaf = leaves;
  rcv_box *boxes = index->boxes.items;
  const rcv_box empty = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
  for (size_t i = 0; i < leaves; i++)
    boxes[leaves + i] = i < count ? rcv_hull_box(&index->segments[i]) : empty;
  for (size_t node = leaves; node-- > 1;) {
    const rcv_box first = boxes[2 * node], second = boxes[2 * node + 1];
    boxes[node] = second.min.x > second.max.x ? first : rcv_box_union(first, second);
  }
  return true;
}

static int winding_under(const rcv_segment_index *index, size_t node, rcv_point point,
                         int64_t *work) {
  if (node >= index->first_leaf) {
    *work -= SEGMENT_WORK;
    return rcv_segment_winding(&index->segments[node - index->first_leaf], point);
  }
  *work -= 2;
  int winding = 0;
  for (size_t child = 2 * node; child <= 2 * node + 1; child++)
    if (rcv_ray_may_cross(&index->boxes.items[child], point))
      winding += winding_under(index, child, point, work);
  return winding;
}

int rcv_segment_index_winding(const rcv_segment_index *index, rcv_point point, int64_t *work) {
  return rcv_ray_may_cross(&index->boxes.items[1], point) ? winding_under(index, 1, point, work)
                                                          : 0;
}
