/* Glyph names that PostScript accepts, each used once. Threads may ask for them at once. */
#ifndef RCV_LOAD_NAMES_GLYPH_NAMES_H
#define RCV_LOAD_NAMES_GLYPH_NAMES_H

#include <hb.h>

#include "layout/renumbering.h"
#include "load/face.h"
#include "load/names/charmap.h"

typedef struct rcv_glyph_names rcv_glyph_names;

/* The face and the map must outlive the names. */
typedef struct rcv_glyph_name_source {
  const rcv_face *face;
  hb_font_t *harfbuzz;
  const rcv_charmap *charmap; /* a glyph without a name is called after its character */
} rcv_glyph_name_source;

/* Destroy `*created` after a failure too, if it was set. */
rcv_status rcv_glyph_names_create(rcv_glyph_name_source source, rcv_glyph_names **created,
                                  rcv_error *error);
void rcv_glyph_names_destroy(rcv_glyph_names *names);

/* Call this before the face's glyph count changes. The kept glyphs keep their names. */
void rcv_glyph_names_keep(rcv_glyph_names *names, const rcv_renumbering *ids);

/* NULL if there is no such glyph. */
const char *rcv_glyph_names_get(rcv_glyph_names *names, uint32_t glyph);

/* Finds a glyph by the name that the file gives it, or by its repaired one. */
bool rcv_glyph_names_find(rcv_glyph_names *names, const char *name, uint32_t *glyph);

#endif
