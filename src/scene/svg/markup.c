#include "scene/svg/markup.h"

#include "outline/svg_path.h"

enum { OPACITY_PLACES = 3 };

void rcv_svg_add_attribute(rcv_buffer *text, const char *name, double value, int places) {
  rcv_buffer_printf(text, " %s=\"", name);
  rcv_buffer_decimal(text, value, places);
  rcv_buffer_u8(text, '"');
}

void rcv_svg_add_matrix(rcv_buffer *text, const char *name, const rcv_transform *transform,
                        int linear_places, int shift_places) {
  const double entries[] = {transform->xx, transform->yx,      transform->xy,
                            transform->yy, transform->shift.x, transform->shift.y};
  rcv_buffer_printf(text, " %s=\"matrix", name);
  for (size_t i = 0; i < RCV_COUNT_OF(entries); i++) {
    rcv_buffer_u8(text, i == 0 ? '(' : ' ');
    rcv_buffer_decimal(text, entries[i], i < 4 ? linear_places : shift_places);
  }
  rcv_buffer_text(text, ")\"");
}

void rcv_svg_add_opacity(rcv_buffer *text, const char *name, uint8_t alpha) {
  if (alpha != UINT8_MAX)
    rcv_svg_add_attribute(text, name, alpha / (double)UINT8_MAX, OPACITY_PLACES);
}

void rcv_svg_add_color(rcv_buffer *text, const char *name, const char *opacity_name,
                       rcv_color color) {
  rcv_buffer_printf(text, " %s=\"#%02x%02x%02x\"", name, color.red, color.green, color.blue);
  rcv_svg_add_opacity(text, opacity_name, color.alpha);
}

void rcv_svg_end_path(rcv_buffer *text, const rcv_outline *outline, int places) {
  rcv_buffer_text(text, " d=\"");
  rcv_svg_path_add_outline(text, outline, places);
  rcv_buffer_text(text, "\"/>\n");
}

void rcv_svg_add_filled_path(rcv_buffer *text, const rcv_outline *outline, rcv_color color,
                             int places) {
  rcv_buffer_text(text, "<path");
  rcv_svg_add_color(text, "fill", "fill-opacity", color);
  rcv_svg_end_path(text, outline, places);
}
