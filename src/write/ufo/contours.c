/* Outlines and components, as a GLIF file holds them. */
#include "curve/smooth.h"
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

void rcv_ufo_add_contours(const rcv_outline *outline, int places, rcv_buffer *out) {
  for (size_t i = 0; i < outline->contours.count; i++) {
    const rcv_contour contour = outline->contours.items[i];
    add_contour(outline->segments.items + contour.first, contour.count, places, out);
  }
}

static void add_attribute(const char *name, double value, double implied, int places,
                          rcv_buffer *out) {
  if (value == implied) return;
  rcv_buffer_printf(out, " %s=\"", name);
  rcv_buffer_decimal(out, value, places);
  rcv_buffer_u8(out, '"');
}

/* GLIF's xyScale is what x adds to y, which rcv_transform calls yx. */
void rcv_ufo_add_component(const rcv_font *font, const rcv_component *component, int places,
                           rcv_buffer *out) {
  enum { F2DOT14_PLACES = 14 };
  const rcv_transform *map = &component->transform;
  rcv_buffer_printf(out, "\t\t<component base=\"%s\"",
                    rcv_font_get_glyph_name(font, component->glyph));
  add_attribute("xScale", map->xx, 1, F2DOT14_PLACES, out);
  add_attribute("xyScale", map->yx, 0, F2DOT14_PLACES, out);
  add_attribute("yxScale", map->xy, 0, F2DOT14_PLACES, out);
  add_attribute("yScale", map->yy, 1, F2DOT14_PLACES, out);
  add_attribute("xOffset", map->shift.x, 0, places, out);
  add_attribute("yOffset", map->shift.y, 0, places, out);
  rcv_buffer_text(out, "/>\n");
}
