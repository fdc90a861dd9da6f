/* A colour glyph, ready to be drawn in any format: a tree of paints in font units, y up, with the
 * font's transforms, variations and palette applied. A zeroed painting is empty. */
#ifndef RCV_COLOR_PAINTING_H
#define RCV_COLOR_PAINTING_H

#include "base/reader.h"
#include "color/gradient.h"
#include "outline/outline.h"
#include "raster/png_reader.h"

typedef enum rcv_paint_kind {
  RCV_PAINT_LAYERS,    /* its children, bottom first */
  RCV_PAINT_CLIP,      /* its one child, inside an outline */
  RCV_PAINT_COMPOSITE, /* two children: the backdrop and then the source */
  RCV_PAINT_SOLID,
  RCV_PAINT_GRADIENT,
  RCV_PAINT_IMAGE /* the painting's image, which fills the paint's box; never below a clip */
} rcv_paint_kind;

/* A paint is followed by its descendants. */
typedef struct rcv_paint {
  rcv_paint_kind kind;
  uint32_t size; /* the number of paints in its subtree, itself included */
  rcv_box box;   /* around all that it paints; it may be infinite, or empty */
  union {
    uint32_t outline; /* an index into the painting's */
    rcv_composite_mode mode;
    rcv_color color;
    rcv_gradient gradient;
  };
} rcv_paint;

typedef struct rcv_painting {
  RCV_ARRAY(rcv_paint) paints;
  RCV_ARRAY(rcv_outline) outlines; /* those past `outline_count` only keep their memory */
  uint32_t outline_count;
  RCV_ARRAY(rcv_color_stop) stops;
  rcv_bytes png;        /* the image as the font holds it */
  rcv_rgba_image image; /* and decoded */
  size_t steps;         /* a measure of the work of loading it */
} rcv_painting;

void rcv_painting_free(rcv_painting *painting);
void rcv_painting_clear(rcv_painting *painting);

/* Building. A paint is begun, given its children and then ended, which finds its size and box. */
rcv_status rcv_painting_begin(rcv_painting *painting, rcv_paint paint, size_t *index,
                              rcv_error *error);
void rcv_painting_end(rcv_painting *painting, size_t index);
rcv_status rcv_painting_add_leaf(rcv_painting *painting, rcv_paint paint, rcv_error *error);

/* Begins a clip. The caller draws and finishes `*outline` before adding anything else. */
rcv_status rcv_painting_begin_clip(rcv_painting *painting, size_t *index, rcv_outline **outline,
                                   rcv_error *error);

/* Draws a counter-clockwise contour, or a clockwise one if `min` and `max` have swapped their x. */
void rcv_draw_box(rcv_outline *outline, rcv_box box);

bool rcv_painting_is_grey(const rcv_painting *painting);

/* Whether it has nothing but outlines filled with one colour each. */
bool rcv_painting_is_flat(const rcv_painting *painting);

static inline const rcv_paint *rcv_paint_after(const rcv_paint *paint) {
  return paint + paint->size;
}

static inline bool rcv_color_is_grey(rcv_color color) {
  return color.red == color.green && color.green == color.blue;
}

static inline bool rcv_box_is_empty(rcv_box box) {
  return !(box.min.x < box.max.x && box.min.y < box.max.y);
}

static inline rcv_box rcv_box_intersection(rcv_box a, rcv_box b) {
  return (rcv_box){{rcv_max(a.min.x, b.min.x), rcv_max(a.min.y, b.min.y)},
                   {rcv_min(a.max.x, b.max.x), rcv_min(a.max.y, b.max.y)}};
}

#endif
