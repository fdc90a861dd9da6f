/* A chain is flattened, and its shape is traced up one side of the chords and back down the other.
 * Every part of the shape is wound the same way, so where a stroke meets itself it is still painted
 * once. */
#include "scene/stroke.h"

#define FLATNESS 0.02       /* pixels between a curve and its chords */
#define SHORTEST_CHORD 1e-3 /* pixels; a shorter one has no direction worth following */
enum { MAX_CHORDS = 1024 }; /* to a segment; enough for one 30,000 pixels long */

void rcv_stroker_free(rcv_stroker *stroker) {
  free(stroker->points.items);
  *stroker = (rcv_stroker){0};
}

static rcv_point turned(rcv_point a) { return (rcv_point){-a.y, a.x}; }

/* From the pen, at unit vector `from`, through at most a quarter turn to unit vector `to`. */
static void short_arc(rcv_outline *shape, rcv_point centre, double radius, rcv_point from,
                      rcv_point to) {
  const double half_cosine = sqrt((1 + rcv_dot(from, to)) / 2);
  const double half_sine = rcv_cross(from, to) / (2 * half_cosine);
  const double handle = 4.0 / 3 * half_sine / (1 + half_cosine);
  const rcv_point first = rcv_add(from, rcv_scale(turned(from), handle));
  const rcv_point second = rcv_sub(to, rcv_scale(turned(to), handle));
  rcv_outline_cubic_to(shape, rcv_add(centre, rcv_scale(first, radius)),
                       rcv_add(centre, rcv_scale(second, radius)),
                       rcv_add(centre, rcv_scale(to, radius)));
}

void rcv_draw_circle(rcv_outline *shape, rcv_point centre, double radius) {
  rcv_point direction = {1, 0};
  rcv_outline_move_to(shape, (rcv_point){centre.x + radius, centre.y});
  for (int quarter = 0; quarter < 4; quarter++, direction = turned(direction))
    short_arc(shape, centre, radius, direction, turned(direction));
}

/* Wang's bound on the equal steps that keep within FLATNESS. */
static size_t chord_count(const rcv_segment *segment) {
  const rcv_point *p = segment->p;
  double bend = 0;
  for (uint32_t i = 0; i + 2 <= segment->degree; i++)
    bend = rcv_max(bend, rcv_distance(rcv_sub(p[i + 1], p[i]), rcv_sub(p[i + 2], p[i + 1])));
  const double count = sqrt(bend * segment->degree * (segment->degree - 1) / (8 * FLATNESS));
  return count < MAX_CHORDS ? (size_t)count + 1 : MAX_CHORDS;
}

static bool flatten(rcv_stroker *stroker, const rcv_segment *chain, size_t count) {
  stroker->points.count = 0;
  if (!RCV_PUSH(stroker->points, chain[0].p[0])) return false;
  for (const rcv_segment *segment = chain; segment < chain + count; segment++) {
    const size_t chords = chord_count(segment);
    for (size_t i = 1; i <= chords; i++) {
      const rcv_point point = rcv_segment_point(segment, (double)i / (double)chords);
      const rcv_point last = stroker->points.items[stroker->points.count - 1];
      if (rcv_distance(point, last) < SHORTEST_CHORD) continue;
      if (!RCV_PUSH(stroker->points, point)) return false;
    }
  }
  return true;
}

/* Traces one side of the vertex `at`. Where the path turns right back, that is a cap. */
static void trace_vertex(rcv_outline *shape, rcv_point before, rcv_point at, rcv_point after,
                         double radius, bool starts_contour) {
  const rcv_point in = rcv_unit(rcv_sub(at, before)), out = rcv_unit(rcv_sub(after, at));
  const rcv_point from = turned(in), to = turned(out);
  const double cosine = rcv_dot(in, out), sine = rcv_cross(in, out);
  const bool is_inner = sine > 0;
  const double room = rcv_min(rcv_distance(before, at), rcv_distance(at, after));
  /* The two edges may simply meet: inside if both chords are long enough to lose that corner, and
   * outside if the corner is as good as round. */
  const bool edges_meet = cosine > 0 && (is_inner ? 2 * radius * sine <= room * (1 + cosine)
                                                  : radius * (1 - cosine) < FLATNESS);
  const rcv_point offset = edges_meet ? rcv_scale(rcv_add(from, to), 1 / (1 + cosine)) : from;
  const rcv_point first = rcv_add(at, rcv_scale(offset, radius));
  if (starts_contour)
    rcv_outline_move_to(shape, first);
  else
    rcv_outline_line_to(shape, first);
  if (edges_meet) return;
  if (is_inner) {
    rcv_outline_line_to(shape, at);
    rcv_outline_line_to(shape, rcv_add(at, rcv_scale(to, radius)));
  } else if (cosine > 0) {
    short_arc(shape, at, radius, from, to);
  } else {
    const rcv_point middle = rcv_unit(rcv_sub(in, out));
    short_arc(shape, at, radius, from, middle);
    short_arc(shape, at, radius, middle, to);
  }
}

/* Two contours, one each way round. */
static void trace_loop(rcv_outline *shape, const rcv_point *p, size_t count, double radius) {
  for (size_t i = 0; i < count; i++)
    trace_vertex(shape, p[(i + count - 1) % count], p[i], p[(i + 1) % count], radius, i == 0);
  for (size_t i = count; i-- > 0;)
    trace_vertex(shape, p[(i + 1) % count], p[i], p[(i + count - 1) % count], radius,
                 i == count - 1);
}

/* One contour, there and back. */
static void trace_open(rcv_outline *shape, const rcv_point *p, size_t count, double radius) {
  for (size_t i = 0; i + 1 < count; i++)
    trace_vertex(shape, p[i > 0 ? i - 1 : 1], p[i], p[i + 1], radius, i == 0);
  for (size_t i = count - 1; i > 0; i--)
    trace_vertex(shape, p[i + 1 < count ? i + 1 : i - 1], p[i], p[i - 1], radius, false);
}

void rcv_stroke_chain(rcv_stroker *stroker, const rcv_segment *chain, size_t count, double radius,
                      rcv_outline *shape) {
  if (count == 0) return;
  if (!flatten(stroker, chain, count)) {
    shape->failure = RCV_ERROR_MEMORY;
    return;
  }
  const rcv_point *points = stroker->points.items;
  const size_t point_count = stroker->points.count;
  if (point_count == 1)
    rcv_draw_circle(shape, points[0], radius);
  else if (point_count > 2 && rcv_same_point(points[0], points[point_count - 1]))
    trace_loop(shape, points, point_count - 1, radius);
  else
    trace_open(shape, points, point_count, radius);
}
