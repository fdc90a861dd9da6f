/* Drawing a picture once for PNG, SVG and PDF. Coordinates are pixels, y down. Later marks cover
 * earlier ones. A failure sticks until rcv_scene_finish. */
#ifndef RCV_SCENE_SCENE_H
#define RCV_SCENE_SCENE_H

#include "base/output.h"
#include "color/painting.h"
#include "raster/canvas.h"
#include "scene/stroke.h"
#include "scene/vector_format.h"

typedef struct rcv_scene rcv_scene;

typedef enum rcv_align { RCV_ALIGN_LEFT, RCV_ALIGN_CENTRE, RCV_ALIGN_RIGHT } rcv_align;

typedef struct rcv_label_style {
  double size; /* pixels to the em */
  rcv_color color;
  rcv_align align;
} rcv_label_style;

rcv_status rcv_scene_create(rcv_picture_format format, const rcv_canvas_settings *settings,
                            rcv_scene **scene, rcv_error *error);
void rcv_scene_destroy(rcv_scene *scene);

/* Ends the page and starts another. Only a PDF can have several. */
void rcv_scene_add_page(rcv_scene *scene, const rcv_canvas_settings *settings);

/* UTF-8, for a format that holds a title. */
void rcv_scene_set_title(rcv_scene *scene, const char *title);

/* A `transform` leads to pixels, and may be NULL. */
void rcv_scene_fill(rcv_scene *scene, const rcv_outline *outline, const rcv_transform *transform,
                    rcv_color color);

/* For what may be drawn again. Where the format can, these store the outline or the painting and
 * set
 * `*kept`, which starts at 0. Once it is set, the stored copy is drawn and the second argument is
 * not read. `transform` is not NULL. */
void rcv_scene_fill_kept(rcv_scene *scene, const rcv_outline *outline, rcv_kept *kept,
                         const rcv_transform *transform, rcv_color color);
void rcv_scene_paint(rcv_scene *scene, const rcv_painting *painting, rcv_kept *kept,
                     const rcv_transform *transform);

/* For an outline that is slow to fill and comes again under the same `id`. A PNG copies its pixels,
 * placed to a quarter of a pixel across and a whole one down. `transform` scales, turns y downward
 * and shifts. */
void rcv_scene_stamp(rcv_scene *scene, const rcv_outline *outline, uint32_t id,
                     const rcv_transform *transform, rcv_color color);

/* Joins and caps are round. Where a segment does not start at the end of the last, the pen lifts.
 */
void rcv_scene_stroke(rcv_scene *scene, const rcv_segment *segments, size_t count,
                      const rcv_transform *transform, rcv_stroke stroke);
void rcv_scene_line(rcv_scene *scene, rcv_point from, rcv_point to, rcv_stroke stroke);
void rcv_scene_ring(rcv_scene *scene, rcv_point centre, double radius, rcv_stroke stroke);
void rcv_scene_polygon(rcv_scene *scene, const rcv_point *corners, size_t count, rcv_color color);
void rcv_scene_box(rcv_scene *scene, rcv_box box, rcv_color color);
void rcv_scene_dot(rcv_scene *scene, rcv_point centre, double radius, rcv_color color);

/* One line of UTF-8 in the built-in label font, with its baseline through `at`. Both calls
 * return its width. */
double rcv_scene_label(rcv_scene *scene, rcv_point at, const char *text, rcv_label_style style);
double rcv_scene_label_width(rcv_scene *scene, const char *text, double size);

/* Adds the picture to `output` as its main part, with any notes on it. */
rcv_status rcv_scene_finish(rcv_scene *scene, rcv_output *output, rcv_error *error);

#endif
