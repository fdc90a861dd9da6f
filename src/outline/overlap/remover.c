#include "outline/overlap/remover.h"

#include "curve/xy.h"
#include "outline/halves.h"
#include "outline/winding.h"

/* Points closer than the reach count as one. It is this share of the largest coordinate, or 1/4000
 * unit in a glyph of 1000. That is far below any tolerance in use and far above the noise of
 * doubles. */
static const double RELATIVE_REACH = 0x1p-22;
/* Outside this range of the largest coordinate, products of lengths overflow or vanish. */
static const double MIN_EXTENT = 1e-50, MAX_EXTENT = 1e50;

/* The work that one outline may take. The unit, in all of this folder, is one test of two boxes,
 * which takes a few nanoseconds; the cost of each other step is a rough estimate. The minimum is
 * for small glyphs whose curves nearly coincide, and the maximum stops a hostile glyph within about
 * a second. */
enum { MIN_WORK = 4000000, WORK_PER_SEGMENT = 100000, MAX_WORK = 200000000 };

rcv_overlap_remover *rcv_overlap_remover_create(void) {
  return calloc(1, sizeof(rcv_overlap_remover));
}

void rcv_overlap_remover_destroy(rcv_overlap_remover *remover) {
  if (!remover) return;
  free(remover->facts.items);
  rcv_graph_free(&remover->graph);
  free(remover->boundary.passages.items);
  free(remover->boundary.pieces.items);
  rcv_outline_free(&remover->result);
  free(remover->source_index.boxes.items);
  free(remover->result_index.boxes.items);
  free(remover);
}

static rcv_box contour_box(const rcv_outline *outline, rcv_contour contour) {
  const rcv_segment *first = outline->segments.items + contour.first;
  rcv_xy min = rcv_xy_of(first->p), max = min;
  for (const rcv_segment *s = first; s < first + contour.count; s++) {
    const rcv_xy a = rcv_xy_of(s->p), b = rcv_xy_of(s->p + 1), c = rcv_xy_of(s->p + s->degree - 1);
    min = rcv_xy_min(min, rcv_xy_min(rcv_xy_min(a, b), c));
    max = rcv_xy_max(max, rcv_xy_max(rcv_xy_max(a, b), c));
  }
  return (rcv_box){{min[0], min[1]}, {max[0], max[1]}};
}

bool rcv_remover_survey(rcv_overlap_remover *remover, const rcv_outline *outline) {
  if (!RCV_RESERVE(remover->facts, outline->contours.count)) return false;
  double extent = 0;
  for (uint32_t c = 0; c < outline->contours.count; c++) {
    const rcv_box box = contour_box(outline, outline->contours.items[c]);
    remover->facts.items[c] = (rcv_contour_facts){box, rcv_outline_contour_area(outline, c), c, 0};
    extent =
        rcv_max(extent, rcv_max(rcv_max(-box.min.x, box.max.x), rcv_max(-box.min.y, box.max.y)));
  }
  remover->reach = extent * RELATIVE_REACH;
  const double work =
      rcv_min(MIN_WORK + (double)outline->segments.count * WORK_PER_SEGMENT, MAX_WORK);
  remover->graph.work = extent >= MIN_EXTENT && extent <= MAX_EXTENT ? (int64_t)work : -1;
  remover->graph.out_of_memory = false;
  return true;
}

int rcv_remover_winding_around(rcv_overlap_remover *remover, const rcv_outline *outline,
                               size_t contour) {
  const rcv_point point = outline->segments.items[outline->contours.items[contour].first].p[0];
  int winding = 0;
  remover->graph.work -= (int64_t)outline->contours.count;
  for (size_t c = 0; c < outline->contours.count; c++) {
    if (c == contour || !rcv_boxes_meet(remover->facts.items[c].box, (rcv_box){point, point}, 0))
      continue;
    winding += rcv_contour_winding(outline, c, point);
    remover->graph.work -= (int64_t)outline->contours.items[c].count;
  }
  return winding;
}

void rcv_remover_turn_contours(const rcv_overlap_remover *remover, rcv_outline *outline) {
  for (size_t c = 0; c < outline->contours.count; c++)
    if (remover->facts.items[c].direction < 0) rcv_outline_reverse_contour(outline, c);
}
