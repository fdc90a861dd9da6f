/* Measuring a font's glyphs and drawing them on a scene, in the font's colours. A PDF stores each
 * glyph once, however often it is drawn. */
#ifndef RCV_PREVIEW_GLYPH_DRAWER_H
#define RCV_PREVIEW_GLYPH_DRAWER_H

#include <recurve/font.h>

#include "scene/scene.h"

/* Serves one thread. Several of one font work at once; create and destroy them on the font's own
 * thread. */
typedef struct rcv_glyph_drawer rcv_glyph_drawer;

/* Lengths are in font units. */
typedef struct rcv_glyph_measures {
  double advance;
  rcv_box ink; /* all zeros if it is blank */
  bool is_blank;
  bool is_plain;   /* it is drawn as its own outline, in the ink's colour */
  bool is_grey;    /* if the ink is */
  uint32_t layers; /* its share of the work, for rcv_check_layer_total; at least 1 */
} rcv_glyph_measures;

/* The font must stay at its position meanwhile. Fails if it lacks the palette. Palette 0 always
 * serves. */
rcv_status rcv_glyph_drawer_create(rcv_font *font, uint32_t palette, rcv_glyph_drawer **drawer,
                                   rcv_error *error);
void rcv_glyph_drawer_destroy(rcv_glyph_drawer *drawer);

/* Chooses among the sizes of a font's images, for a picture of that format. Until it is called, and
 * for pictures that can be enlarged, the largest are taken. */
void rcv_glyph_drawer_set_size(rcv_glyph_drawer *drawer, rcv_picture_format format, double ppem);

rcv_status rcv_glyph_drawer_measure(rcv_glyph_drawer *drawer, uint32_t glyph,
                                    rcv_glyph_measures *measures, rcv_error *error);

/* Call it before drawing on a scene, and again for each new scene, but not for each page. */
void rcv_glyph_drawer_use_scene(rcv_glyph_drawer *drawer, rcv_scene *scene);

/* `transform` leads from font units to pixels. */
rcv_status rcv_glyph_drawer_draw(rcv_glyph_drawer *drawer, uint32_t glyph,
                                 const rcv_transform *transform, rcv_color ink, rcv_error *error);

/* Adds a note for each table with glyphs that these drawers, of one font, met and could not draw.
 */
void rcv_glyph_drawer_add_notes(rcv_glyph_drawer *const *drawers, size_t count, rcv_notes *notes);

/* Fails if one text or sheet has too many. */
rcv_status rcv_check_layer_total(size_t total, rcv_error *error);

#endif
