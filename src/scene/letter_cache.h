/* Shapes that are rasterized once and then copied: small letters, since a sheet has thousands of
 * them, and glyphs that are slow to fill. */
#ifndef RCV_SCENE_LETTER_CACHE_H
#define RCV_SCENE_LETTER_CACHE_H

#include "raster/canvas.h"
#include "scene/label_font.h"

/* Serves either one label font or one set of stamps. It starts zeroed. */
typedef struct rcv_letter_cache {
  struct rcv_cached_letter *slots;
  rcv_rasterizer *rasterizer;
} rcv_letter_cache;

void rcv_letter_cache_free(rcv_letter_cache *cache);

/* `origin` is on a whole row of pixels; `size` is pixels to the em. */
rcv_status rcv_paint_letter(rcv_letter_cache *cache, rcv_canvas *canvas,
                            const rcv_label_letter *letter, rcv_point origin, double size,
                            rcv_color color, rcv_error *error);

/* As rcv_scene_stamp. */
rcv_status rcv_paint_stamp(rcv_letter_cache *cache, rcv_canvas *canvas, const rcv_outline *outline,
                           uint32_t id, const rcv_transform *transform, rcv_color color,
                           rcv_error *error);

#endif
