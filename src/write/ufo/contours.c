/* Outlines as the points of a GLIF file. */
#include "write/numbers.h"
#include "write/ufo/ufo.h"

/* Rounding bends a smooth join, the more the shorter its handles are. So a join counts as smooth
 * if it turns very little, or if it turns a little and its point lies within rounding of the line
 * between its neighbours. The turns are tangents of 1 and 10 degrees; the offset is in font units.
 */
static const double SLIGHTEST_TURN = 0.0175, SHARPEST_TURN = 0.176, ROUNDING_OFFSET = 1;

/* From one end of a segment to the nearest of its points that lies elsewhere. */
static rcv_point arm(const rcv_segment *segment, bool at_end) {
  const rcv_point end = segment->p[at_end ? segment->degree : 0];
  for (size_t i = 1; i <= segment->degree; i++) {
    const rcv_point other = segment->p[at_end ? segment->degree - i : i];
    if (!rcv_same_point(other, end)) return rcv_sub(other, end);
  }
  return (rcv_point){0, 0};
}

static bool is_smooth(const rcv_segment *before, const rcv_segment *after) {
  if (before->degree == 1 && after->degree == 1) return false;
  const rcv_point back = arm(before, true), ahead = arm(after, false);
  const double along = -rcv_dot(back, ahead), across = fabs(rcv_cross(back, ahead));
  if (along <= 0 || across > SHARPEST_TURN * along) return false;
  return across <= SLIGHTEST_TURN * along || across <= ROUNDING_OFFSET * rcv_distance(back, ahead);
}

static void start_point(rcv_point p, int places, rcv_buffer *out) {
  rcv_buffer_text(out, "\t\t\t<point x=\"");
  rcv_buffer_decimal(out, p.x, places);
  rcv_buffer_text(out, "\" y=\"");
  rcv_buffer_decimal(out, p.y, places);
}

/* A point's type is that of the segment that ends there. The closing segment's handles come last,
 * so that the contour keeps its start. */
static void add_contour(const rcv_segment *segments, size_t count, int places, rcv_buffer *out) {
  rcv_buffer_text(out, "\t\t<contour>\n");
  const rcv_segment *before = &segments[count - 1];
  for (size_t i = 0; i < count; before = &segments[i++]) {
    start_point(segments[i].p[0], places, out);
    rcv_buffer_text(out, before->degree == 1 ? "\" type=\"line" : "\" type=\"curve");
    rcv_buffer_text(out, is_smooth(before, &segments[i]) ? "\" smooth=\"yes\"/>\n" : "\"/>\n");
    for (size_t handle = 1; handle < segments[i].degree; handle++) {
      start_point(segments[i].p[handle], places, out);
      rcv_buffer_text(out, "\"/>\n");
    }
  }
  rcv_buffer_text(out, "\t\t</contour>\n");
}

void rcv_ufo_add_contours(const rcv_outline *outline, rcv_buffer *out) {
  const int places = rcv_exact_places(outline);
  for (size_t i = 0; i < outline->contours.count; i++) {
    const rcv_contour contour = outline->contours.items[i];
    add_contour(outline->segments.items + contour.first, contour.count, places, out);
  }
}
