/* The heights that a glyph is drawn against. */
#ifndef RCV_PREVIEW_METRIC_LINES_H
#define RCV_PREVIEW_METRIC_LINES_H

#include <recurve/font.h>

#include "scene/scene.h"

#define RCV_METRIC_LABEL_SIZE 16.0 /* pixels */

typedef struct rcv_metric_line {
  const char *name;
  double height; /* font units */
} rcv_metric_line;

/* From the top down. */
typedef struct rcv_metric_lines {
  rcv_metric_line items[5];
  size_t count;
} rcv_metric_lines;

/* The baseline, and those lines that pass through or near `*view`, which grows to hold them. */
rcv_status rcv_choose_metric_lines(rcv_font *font, rcv_box *view, rcv_metric_lines *lines,
                                   rcv_error *error);

/* From `left` to `right` in pixels, each with its name and height above its left end. */
void rcv_draw_metric_lines(rcv_scene *scene, const rcv_metric_lines *lines,
                           const rcv_transform *place, double left, double right);

#endif
