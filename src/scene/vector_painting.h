/* Writes a painting in SVG or PDF. What the format cannot express becomes an image, inside the same
 * clips, so that all the outlines around it stay curves. */
#ifndef RCV_SCENE_VECTOR_PAINTING_H
#define RCV_SCENE_VECTOR_PAINTING_H

#include "color/paint_raster.h"
#include "scene/vector_format.h"

/* Serves one picture. It starts zeroed. */
typedef struct rcv_painting_tools {
  rcv_paint_rasterizer rasterizer;
  rcv_rgba_image image;
  rcv_outline box;
  RCV_ARRAY(rcv_color_stop) stops;
  double work;           /* so far, as rcv_paint_work counts it */
  size_t stand_in_count; /* of images that stand in for paints */
} rcv_painting_tools;

void rcv_painting_tools_free(rcv_painting_tools *tools);

/* Fails once a picture has had too much. */
rcv_status rcv_spend_painting_work(rcv_painting_tools *tools, double work, rcv_error *error);

/* Stores the painting as a group. `scale` is how many pixels a font unit will take. */
rcv_status rcv_write_painting(const rcv_vector_format *format, void *state,
                              const rcv_painting *painting, double scale, rcv_painting_tools *tools,
                              uint32_t *group, rcv_error *error);

#endif
