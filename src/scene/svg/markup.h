/* The text of an SVG picture. */
#ifndef RCV_SCENE_SVG_MARKUP_H
#define RCV_SCENE_SVG_MARKUP_H

#include <recurve/picture.h>

#include "base/buffer.h"
#include "outline/outline.h"

typedef struct rcv_svg_markup {
  rcv_buffer text; /* a failure sticks here */
  uint32_t last_id;
  RCV_ARRAY(uint32_t) open_groups;
} rcv_svg_markup;

/* Each of these adds attributes, with a space before them. */
void rcv_svg_add_attribute(rcv_buffer *text, const char *name, double value, int places);
void rcv_svg_add_matrix(rcv_buffer *text, const char *name, const rcv_transform *transform,
                        int linear_places, int shift_places);
void rcv_svg_add_opacity(rcv_buffer *text, const char *name, uint8_t alpha); /* unless it is full */
void rcv_svg_add_color(rcv_buffer *text, const char *name, const char *opacity_name,
                       rcv_color color);

/* Adds the path data, and ends the element. */
void rcv_svg_end_path(rcv_buffer *text, const rcv_outline *outline, int places);
void rcv_svg_add_filled_path(rcv_buffer *text, const rcv_outline *outline, rcv_color color,
                             int places);

#endif
