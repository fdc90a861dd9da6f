/* A glyph as layers of one colour each, bottom first: those of COLRv0, or else its own outline. */
#ifndef RCV_PREVIEW_COLOR_LAYERS_H
#define RCV_PREVIEW_COLOR_LAYERS_H

#include <recurve/picture.h>

#include "load/font.h"

/* Valid while the font is. Several threads may read it at once. */
typedef struct rcv_color_layers {
  hb_face_t *face; /* NULL if no glyph has layers */
  uint32_t glyph_count;
  rcv_color foreground;
} rcv_color_layers;

typedef struct rcv_layer {
  uint32_t glyph;
  rcv_color color;
} rcv_layer;

rcv_status rcv_color_layers_init(rcv_color_layers *layers, rcv_font *font, rcv_color foreground,
                                 rcv_error *error);

/* At least 1. */
uint32_t rcv_layer_count(const rcv_color_layers *layers, uint32_t glyph);

/* Fails if the layer is a glyph that the font lacks. */
rcv_status rcv_get_layer(const rcv_color_layers *layers, uint32_t glyph, uint32_t index,
                         rcv_layer *layer, rcv_error *error);

/* Fails if one text or sheet has too many. */
rcv_status rcv_check_layer_total(size_t total, rcv_error *error);

/* Adds a note for each colour format of the font's that is not drawn. */
void rcv_note_undrawn_color(const rcv_font *font, rcv_output *output);

static inline bool rcv_color_is_grey(rcv_color color) {
  return color.red == color.green && color.green == color.blue;
}

#endif
