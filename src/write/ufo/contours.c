/* Outlines as the points of a GLIF file. */
#include "curve/smooth.h"
#include "write/numbers.h"
#include "write/ufo/ufo.h"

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
    rcv_buffer_text(out,
                    rcv_join_is_smooth(before, &segments[i]) ? "\" smooth=\"yes\"/>\n" : "\"/>\n");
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
