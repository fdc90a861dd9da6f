/* What a painting needs of a format that draws with curves. Coordinates are the painting's own. A
 * failure sticks in the painter's state, until `place`. */
#ifndef RCV_SCENE_VECTOR_FORMAT_H
#define RCV_SCENE_VECTOR_FORMAT_H

#include "color/painting.h"

/* Names something that one picture has stored, for any of its pages; 0 means nothing. */
typedef uint32_t rcv_kept;

/* How a group of marks goes onto what is under it. */
typedef struct rcv_group_style {
  rcv_composite_mode mode; /* SRC_OVER, or a blend mode */
  uint32_t mask;           /* another group, whose brightness says how much of it shows; or 0 */
  uint8_t alpha;
  rcv_box box; /* around both groups */
} rcv_group_style;

typedef struct rcv_vector_format {
  const char *name;
  void (*fill)(void *state, const rcv_outline *outline, rcv_color color);
  /* Whether `shade` can draw the gradient within `box`. */
  bool (*can_shade)(const rcv_gradient *gradient, rcv_box box);
  void (*shade)(void *state, const rcv_outline *outline, const rcv_gradient *gradient,
                const rcv_color_stop *stops, rcv_box box);
  /* `png` is a file of the same image, or empty. */
  void (*image)(void *state, const rcv_rgba_image *image, rcv_bytes png, rcv_box box);
  void (*begin_clip)(void *state, const rcv_outline *outline);
  void (*end_clip)(void *state);
  /* The marks between these two are stored, not shown. The group's number is never 0. An isolated
   * group is drawn on a clear layer of its own, and only such a group may have a style. */
  void (*begin_group)(void *state, bool is_isolated);
  uint32_t (*end_group)(void *state, bool is_isolated, rcv_box box);
  void (*draw_group)(void *state, uint32_t group, rcv_group_style style);
  /* Shows a group on the picture itself. `transform` leads to pixels. */
  rcv_status (*place)(void *state, uint32_t group, const rcv_transform *transform,
                      rcv_error *error);
} rcv_vector_format;

/* The decimals that keep coordinates within a 100,000th of a box's size. */
static inline int rcv_places_for_box(rcv_box box) {
  enum { MAX_PLACES = 9 };
  int places = 2;
  double size = rcv_max(box.max.x - box.min.x, box.max.y - box.min.y);
  while (size < 500 && places < MAX_PLACES) size *= 10, places++;
  return places;
}

/* For the entries of a transform, which large coordinates multiply. */
enum { RCV_MATRIX_PLACES = 8 };

#endif
