/* What a scene needs of a picture format. Everything is in pixels already, and finite. */
#ifndef RCV_SCENE_PAINTER_H
#define RCV_SCENE_PAINTER_H

#include "base/buffer.h"
#include "raster/canvas.h"
#include "scene/label_font.h"
#include "scene/stroke.h"
#include "scene/vector_painting.h"

typedef struct rcv_placed_label {
  const char *text;
  rcv_label_line line;
  rcv_point origin;
  double size;
  rcv_color color;
} rcv_placed_label;

typedef struct rcv_painter {
  /* The caller destroys `*state`, also after a failure. */
  rcv_status (*create)(const rcv_canvas_settings *settings, void **state, rcv_error *error);
  void (*destroy)(void *state);
  /* `transform` may be NULL. */
  rcv_status (*fill)(void *state, const rcv_outline *outline, const rcv_transform *transform,
                     rcv_color color, rcv_error *error);
  rcv_status (*stroke)(void *state, const rcv_segment *chain, size_t count, rcv_stroke stroke,
                       rcv_error *error);
  rcv_status (*label)(void *state, const rcv_placed_label *label, rcv_error *error);
  rcv_status (*encode)(void *state, rcv_buffer *file, rcv_error *error);

  /* A format of pixels has `paint`, and any other has `vector`. */
  rcv_status (*paint)(void *state, const rcv_painting *painting, const rcv_transform *transform,
                      rcv_painting_tools *tools, rcv_error *error);
  const rcv_vector_format *vector;

  /* These are NULL in a format that lacks them. A failure of `keep` is left for `fill_kept`. */
  rcv_kept (*keep)(void *state, const rcv_outline *outline);
  rcv_status (*fill_kept)(void *state, rcv_kept kept, const rcv_transform *transform,
                          rcv_color color, rcv_error *error);
  rcv_status (*stamp)(void *state, const rcv_outline *outline, uint32_t id,
                      const rcv_transform *transform, rcv_color color, rcv_error *error);
  rcv_status (*add_page)(void *state, const rcv_canvas_settings *settings, rcv_error *error);
  void (*set_title)(void *state, const char *title);
} rcv_painter;

extern const rcv_painter rcv_png_painter;
extern const rcv_painter rcv_svg_painter;
extern const rcv_painter rcv_pdf_painter;

#endif
