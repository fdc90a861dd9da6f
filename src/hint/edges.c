/* For vertical edges the outline is rotated by 90 degrees, so that all of this file looks for
 * horizontal ones: travelling right, the ink is above. */
#include "hint/edges.h"

#include "base/sorting.h"

/* The thresholds in this file are empirical judgements of letter shapes, and no format sets them.
 * tools/bench/hints.py and hint_distortion.c measure what a change does. */

/* A line or a tangent counts as horizontal up to the first slope, and a whole curve up to the
 * second. */
static const double HORIZONTAL_SLOPE = 0.09, FLAT_CURVE_SLOPE = 0.05;

/* The maximum slope that leads to a serif's tip, for horizontal and for vertical stems. */
static const double SERIF_SLOPES[RCV_STEM_AXES] = {0.6, 0.3};

/* An exactly horizontal segment sets the position of an edge if it makes up this share of it. */
static const double HORIZONTAL_SHARE = 0.25;

/* In thousandths of an em. */
static const double MAX_DRIFT = 10;  /* between the highest and lowest points of one edge */
static const double ROUND_DEPTH = 8; /* a round edge reaches as far as it stays this close */
static const double MIN_BULGE = 2;   /* a curve passes its ends by this to have its own extreme */

/* A rotated segment as a cubic; a line's handles lie on its opposite ends. */
typedef struct stroke {
  rcv_point p[4];
  bool is_line;
  int heading; /* 1 if it is flat and runs right, -1 if left, else 0 */
} stroke;

typedef struct finder {
  const rcv_segment *segments;
  uint32_t contour, count;
  rcv_stem_axis axis;
  double unit;
  rcv_edges *edges;
} finder;

static int heading_of(rcv_point step, double slope) {
  if (fabs(step.y) >= slope * fabs(step.x)) return 0;
  return step.x > 0 ? 1 : -1;
}

static inline void read_stroke(const finder *f, uint32_t index, stroke *s) {
  const rcv_segment *segment = &f->segments[index];
  rcv_segment elevated;
  if (segment->degree == 2) {
    elevated = rcv_segment_elevated(segment);
    segment = &elevated;
  }
  s->is_line = segment->degree == 1;
  const rcv_point *p = segment->p;
  const rcv_point points[4] = {p[0], p[1], p[s->is_line ? 0 : 2], p[segment->degree]};
  for (size_t i = 0; i < 4; i++)
    s->p[i] = f->axis == RCV_HORIZONTAL ? points[i] : (rcv_point){-points[i].y, points[i].x};
  const double low = rcv_min(rcv_min(s->p[0].y, s->p[1].y), rcv_min(s->p[2].y, s->p[3].y));
  const double high = rcv_max(rcv_max(s->p[0].y, s->p[1].y), rcv_max(s->p[2].y, s->p[3].y));
  s->heading = high - low > MAX_DRIFT * f->unit
                   ? 0
                   : heading_of((rcv_point){s->p[3].x - s->p[0].x, high - low},
                                s->is_line ? HORIZONTAL_SLOPE : FLAT_CURVE_SLOPE);
}

/* Returns the direction from the end `a` of a cubic into the cubic. */
static rcv_point inward(rcv_point a, rcv_point b, rcv_point c) {
  return rcv_sub(rcv_same_point(a, b) ? c : b, a);
}

/* Returns the x at which a cubic that leaves `a` horizontally has moved about `depth` in y. */
static double reach(rcv_point a, rcv_point b, rcv_point c, rcv_point d, double depth) {
  const double bend = rcv_max(3 * fabs(c.y - a.y), fabs(d.y - a.y));
  if (bend <= depth) return d.x;
  const double t = sqrt(depth / bend), s = 1 - t;
  return s * s * (s * a.x + 3 * t * b.x) + t * t * (3 * s * c.x + t * d.x);
}

static void extend(rcv_edge *edge, double x) {
  edge->from = rcv_min(edge->from, x);
  edge->to = rcv_max(edge->to, x);
}

static rcv_edge edge_at(const finder *f, rcv_point p, uint32_t index, rcv_edge_kind kind) {
  return (rcv_edge){p.y, p.x, p.x, f->contour, index, 1, kind, false};
}

/* Whether an extreme at `y` hardly differs from the edge at the end `a` of its cubic. */
static bool is_at_end(const finder *f, double y, rcv_point a, rcv_point b, rcv_point c) {
  return fabs(y - a.y) <= MIN_BULGE * f->unit && heading_of(inward(a, b, c), HORIZONTAL_SLOPE);
}

static bool add_interior_edges(const finder *f, const stroke *s, uint32_t index) {
  const rcv_point *p = s->p;
  const double low = rcv_min(p[0].y, p[3].y), high = rcv_max(p[0].y, p[3].y);
  if (rcv_min(p[1].y, p[2].y) >= low && rcv_max(p[1].y, p[2].y) <= high) return true;
  const rcv_segment curve = {{p[0], p[1], p[2], p[3]}, 3};
  double t[2];
  for (size_t i = rcv_segment_extrema(&curve, (rcv_point){0, 1}, t); i-- > 0;) {
    const rcv_segment before = rcv_segment_part(&curve, t[i], 0);
    const rcv_segment after = rcv_segment_part(&curve, t[i], 1);
    const double y = after.p[0].y;
    if ((y >= low && y <= high) || is_at_end(f, y, p[0], p[1], p[2]) ||
        is_at_end(f, y, p[3], p[2], p[1]))
      continue;
    rcv_edge edge = edge_at(f, after.p[0], index, RCV_EDGE_INTERIOR);
    edge.position = rcv_round(edge.position);
    edge.is_upper = after.p[1].x < before.p[1].x;
    extend(&edge, reach(before.p[0], before.p[1], before.p[2], p[0], ROUND_DEPTH * f->unit));
    extend(&edge, reach(after.p[0], after.p[1], after.p[2], p[3], ROUND_DEPTH * f->unit));
    if (!RCV_PUSH(*f->edges, edge)) return false;
  }
  return true;
}

/* Returns the heading of a curve that is not flat as a whole, if this tangent is horizontal, and
 * otherwise 0. */
static int tangent_heading(const stroke *s, rcv_point tangent) {
  return s->is_line || s->heading ? 0 : heading_of(tangent, HORIZONTAL_SLOPE);
}

/* How far along x a straight slope stays within `depth` of its start. */
static double slope_reach(rcv_point step, double depth) {
  return fabs(step.y) <= depth ? step.x : step.x * depth / fabs(step.y);
}

/* Makes an edge of a corner, if it is a kind that can bound a stem. */
static bool shape_corner(const finder *f, rcv_edge *edge, rcv_point arriving, rcv_point leaving) {
  if (rcv_cross(arriving, leaving) <= 0) return false;
  const double slope = SERIF_SLOPES[f->axis], depth = ROUND_DEPTH * f->unit;
  const int heading_in = heading_of(arriving, slope), heading_out = heading_of(leaving, slope);
  const bool is_extreme = arriving.y * leaving.y < 0;
  if (!is_extreme && !heading_in == !heading_out) return false;
  edge->kind = RCV_EDGE_CORNER;
  edge->is_upper = is_extreme ? arriving.y > 0 : heading_in + heading_out < 0;
  const int heading = edge->is_upper ? -1 : 1;
  const double x = edge->from;
  if (heading_in == heading) extend(edge, x - slope_reach(arriving, depth));
  if (heading_out == heading) extend(edge, x + slope_reach(leaving, depth));
  return true;
}

/* Completes the edge, if there is one, between two strokes. `heading` is that of the flat segments
 * between them, or 0 where they meet at a point. */
static bool add_edge(const finder *f, rcv_edge *edge, int heading, const stroke *in,
                     const stroke *out) {
  const rcv_point arriving = rcv_scale(inward(in->p[3], in->p[2], in->p[1]), -1);
  const rcv_point leaving = inward(out->p[0], out->p[1], out->p[2]);
  const int heading_in = tangent_heading(in, arriving), heading_out = tangent_heading(out, leaving);
  const double depth = ROUND_DEPTH * f->unit;
  if (!heading) heading = heading_in ? heading_in : heading_out;
  if (heading) {
    if (heading_in == heading) extend(edge, reach(in->p[3], in->p[2], in->p[1], in->p[0], depth));
    if (heading_out == heading)
      extend(edge, reach(out->p[0], out->p[1], out->p[2], out->p[3], depth));
    edge->is_upper = heading < 0;
  } else if (!shape_corner(f, edge, arriving, leaving)) {
    return true;
  }
  return RCV_PUSH(*f->edges, *edge);
}

static uint32_t next_index(const finder *f, uint32_t index) {
  return index + 1 < f->count ? index + 1 : 0;
}

/* Returns the position of a slanted edge that runs from `low` to `high`. That is the middle,
 * which gives a stem its mean width. A horizontal edge at which the outline turns back gets its
 * extreme instead, because that is what zones align. */
static double slanted_position(const finder *f, const stroke *in, const stroke *out, double low,
                               double high) {
  const bool from_above = in->p[0].y > in->p[3].y, to_above = out->p[3].y > out->p[0].y;
  if (f->axis == RCV_HORIZONTAL && from_above == to_above) return to_above ? low : high;
  return low + rcv_round((high - low) / 2);
}

/* Takes the flat segments from `*next` on into the edge, and leaves the one after them in `*next`.
 */
static void follow_flats(const finder *f, rcv_edge *edge, const stroke *in, stroke *next,
                         uint32_t *index) {
  const int heading = next->heading;
  double low = edge->position, high = low, longest = 0;
  while (next->heading == heading) {
    const rcv_point end = next->p[3];
    if (rcv_max(high, end.y) - rcv_min(low, end.y) > MAX_DRIFT * f->unit) break;
    low = rcv_min(low, end.y);
    high = rcv_max(high, end.y);
    if (end.y == next->p[0].y && fabs(end.x - next->p[0].x) > longest) {
      longest = fabs(end.x - next->p[0].x);
      edge->position = end.y;
    }
    extend(edge, end.x);
    edge->count++;
    *index = next_index(f, *index);
    read_stroke(f, *index, next);
  }
  if (longest < HORIZONTAL_SHARE * (edge->to - edge->from))
    edge->position = slanted_position(f, in, next, low, high);
  edge->kind = RCV_EDGE_STRAIGHT;
}

static bool add_contour_edges(const finder *f) {
  stroke strokes[2], *in = &strokes[0], *out = &strokes[1];
  uint32_t start = 0;
  for (; start < f->count; start++) {
    read_stroke(f, start, in);
    if (!in->heading) break;
  }
  if (start == f->count) return true;
  uint32_t index = start;
  do {
    if (!in->is_line && !add_interior_edges(f, in, index)) return false;
    rcv_edge edge = edge_at(f, in->p[3], index, RCV_EDGE_ROUND);
    index = next_index(f, index);
    read_stroke(f, index, out);
    const int heading = out->heading;
    if (heading) follow_flats(f, &edge, in, out, &index);
    if (!add_edge(f, &edge, heading, in, out)) return false;
    stroke *spare = in;
    in = out;
    out = spare;
  } while (index != start);
  return true;
}

static int compare(double a, double b) { return (a > b) - (a < b); }

/* qsort is not stable, so ties fall to the order of the outline. */
static int by_place_in_outline(const rcv_edge *a, const rcv_edge *b) {
  if (a->contour != b->contour) return compare(a->contour, b->contour);
  if (a->first != b->first) return compare(a->first, b->first);
  return a->kind != b->kind ? compare(a->kind, b->kind) : compare(a->position, b->position);
}

static int by_falling_length(const void *first, const void *second) {
  const rcv_edge *a = first, *b = second;
  const int order = compare(b->to - b->from, a->to - a->from);
  return order ? order : by_place_in_outline(a, b);
}

static void sort_by_position(rcv_edges *edges) {
  const size_t count = edges->count;
  rcv_edge unsorted[RCV_MAX_EDGES];
  rcv_sort_key keys[RCV_MAX_EDGES];
  for (size_t i = 0; i < count; i++) {
    unsorted[i] = edges->items[i];
    keys[i] = (rcv_sort_key){unsorted[i].position, (uint32_t)i};
  }
  rcv_sort_keys(keys, count);
  for (size_t i = 0; i < count; i++) edges->items[i] = unsorted[keys[i].item];
}

bool rcv_find_edges(const rcv_outline *outline, rcv_stem_axis axis, double unit, rcv_edges *edges) {
  edges->count = 0;
  if (outline->segments.count > UINT32_MAX) return true;
  for (uint32_t i = 0; i < outline->contours.count; i++) {
    const rcv_contour contour = outline->contours.items[i];
    const finder f = {
        outline->segments.items + contour.first, i, (uint32_t)contour.count, axis, unit, edges};
    if (!add_contour_edges(&f)) return false;
  }
  if (edges->count > RCV_MAX_EDGES) {
    qsort(edges->items, edges->count, sizeof *edges->items, by_falling_length);
    edges->count = RCV_MAX_EDGES;
  }
  sort_by_position(edges);
  return true;
}
