#include "outline/segment_index.h"

#include "outline/halves.h"
#include "outline/winding.h"

enum { SEGMENT_WORK = 8 }; /* to look at a segment or a part of one, in box tests */

bool rcv_segment_index_build(rcv_segment_index *index, const rcv_outline *outline) {
  const size_t count = outline->segments.count;
  size_t leaves = 1;
  while (leaves < count) leaves *= 2;
  if (!RCV_RESERVE(index->boxes, 2 * leaves)) return false;
  index->segments = outline->segments.items;
  index->segment_count = count;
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

/* ---- The nearest point ---- */

typedef struct nearest_search {
  const rcv_segment_index *index;
  rcv_point point;
  double precision;
  rcv_outline_point *nearest;
  int64_t *work;
} nearest_search;

static void search_part(const nearest_search *search, size_t segment, const rcv_segment *part,
                        double from, double to, double bend) {
  if ((*search->work -= SEGMENT_WORK) < 0) return;
  const rcv_point start = part->p[0], end = rcv_segment_end(part), chord = rcv_sub(end, start);
  const double along = rcv_dot(rcv_sub(search->point, start), chord);
  const double fraction = along > 0 ? rcv_min(1, along / rcv_dot(chord, chord)) : 0;
  const double min_distance = rcv_distance(search->point, rcv_lerp(start, end, fraction)) - bend;
  if (min_distance >= search->nearest->distance) return;
  if (2 * bend <= search->precision) {
    const double distance = rcv_distance(search->point, rcv_segment_point(part, fraction));
    if (distance < search->nearest->distance)
      *search->nearest = (rcv_outline_point){segment, from + (to - from) * fraction, distance};
    return;
  }
  rcv_segment halves[2];
  rcv_halve(part, &halves[0], &halves[1]);
  const double ends[] = {from, (from + to) / 2, to};
  for (size_t i = 0; i < 2; i++) {
    const size_t half = i ^ (fraction > 0.5);
    search_part(search, segment, &halves[half], ends[half], ends[half + 1], bend / 4);
  }
}

static double distance_to_box(rcv_box box, rcv_point p) {
  return rcv_length((rcv_point){rcv_max(0, rcv_max(box.min.x - p.x, p.x - box.max.x)),
                                rcv_max(0, rcv_max(box.min.y - p.y, p.y - box.max.y))});
}

static void search_node(const nearest_search *search, size_t node) {
  const rcv_segment_index *index = search->index;
  if (node >= index->first_leaf) {
    const rcv_segment *segment = &index->segments[node - index->first_leaf];
    search_part(search, node - index->first_leaf, segment, 0, 1, rcv_segment_bend(segment));
    return;
  }
  if ((*search->work -= 2) < 0) return;
  const double distances[] = {distance_to_box(index->boxes.items[2 * node], search->point),
                              distance_to_box(index->boxes.items[2 * node + 1], search->point)};
  for (size_t i = 0; i < 2; i++) {
    const size_t child = i ^ (distances[1] < distances[0]);
    if (distances[child] < search->nearest->distance) search_node(search, 2 * node + child);
  }
}

void rcv_segment_index_find_nearest(const rcv_segment_index *index, rcv_point point,
                                    double precision, rcv_outline_point *nearest, int64_t *work) {
  if (distance_to_box(index->boxes.items[1], point) < nearest->distance)
    search_node(&(nearest_search){index, point, precision, nearest, work}, 1);
}
