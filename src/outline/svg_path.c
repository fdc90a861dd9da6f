#include "outline/svg_path.h"

static void add_command(rcv_buffer *path, char letter, const rcv_point *points, size_t count,
                        int places) {
  for (size_t i = 0; i < count; i++) {
    rcv_buffer_u8(path, (uint8_t)(i == 0 ? letter : ' '));
    rcv_buffer_decimal(path, points[i].x, places);
    rcv_buffer_u8(path, ' ');
    rcv_buffer_decimal(path, points[i].y, places);
  }
}

void rcv_svg_path_add_segments(rcv_buffer *path, const rcv_segment *segments, size_t count,
                               bool closed, int places) {
  if (count == 0) return;
  add_command(path, 'M', segments[0].p, 1, places);
  const rcv_segment *last = &segments[count - 1];
  if (closed && last->degree == 1 && rcv_same_point(last->p[1], segments[0].p[0])) count--;
  for (size_t i = 0; i < count; i++)
    add_command(path, "LQC"[segments[i].degree - 1], segments[i].p + 1, segments[i].degree, places);
  if (closed) rcv_buffer_u8(path, 'Z');
}

void rcv_svg_path_add_outline(rcv_buffer *path, const rcv_outline *outline, int places) {
  for (size_t i = 0; i < outline->contours.count; i++) {
    const rcv_contour contour = outline->contours.items[i];
    rcv_svg_path_add_segments(path, outline->segments.items + contour.first, contour.count, true,
                              places);
  }
}
