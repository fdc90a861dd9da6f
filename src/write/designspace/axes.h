/* A designspace's axes. A user coordinate is fvar's. A design coordinate is the normalised one,
 * after avar, stretched back over the axis's range. */
#ifndef RCV_WRITE_DESIGNSPACE_AXES_H
#define RCV_WRITE_DESIGNSPACE_AXES_H

#include "load/variation/font_variation.h"

/* The font owns all that it points to. */
typedef struct rcv_source_axes {
  const rcv_font *font;
  const rcv_design_space *space;
  rcv_axis_maps maps;
  const char *names[RCV_MAX_AXES]; /* no two alike */
} rcv_source_axes;

/* Refuses, by name, axes that a designspace cannot hold. */
rcv_status rcv_source_axes_open(rcv_source_axes *axes, const rcv_font *font, rcv_error *error);

/* The shortest design coordinate that a compiler normalises to `coordinate`. */
double rcv_design_coordinate(const rcv_source_axes *axes, size_t axis, int coordinate);

/* A user coordinate that avar takes to `coordinate`, as nearly as any. */
double rcv_user_coordinate(const rcv_source_axes *axes, size_t axis, int16_t coordinate);

/* Where the map that is written takes a user coordinate. */
double rcv_map_user_coordinate(const rcv_source_axes *axes, size_t axis, double user);

/* The axis's <map> elements, if it needs any. */
void rcv_add_axis_map(const rcv_source_axes *axes, size_t axis, rcv_buffer *xml);

/* Attributes, each with a space before it. */
void rcv_add_text_attribute(rcv_buffer *xml, const char *name, const char *text);
void rcv_add_coordinate_attribute(rcv_buffer *xml, const char *name, double coordinate);

#endif
