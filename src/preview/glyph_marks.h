/* Glyphs on their way onto a scene, in the font's colours, with neighbours that share a pixel
 * filled as one shape so that no seam shows. Coordinates are pixels, y down. */
#ifndef RCV_PREVIEW_GLYPH_MARKS_H
#define RCV_PREVIEW_GLYPH_MARKS_H

#include <recurve/font.h>

#include "load/hinted_font.h"
#include "preview/glyph_drawer.h"

typedef struct rcv_glyph_marks rcv_glyph_marks;

/* `drawer` is the font's, and must outlive the marks. */
rcv_status rcv_glyph_marks_create(rcv_font *font, rcv_glyph_drawer *drawer,
                                  rcv_picture_format format, rcv_color foreground,
                                  rcv_glyph_marks **marks, rcv_error *error);
void rcv_glyph_marks_destroy(rcv_glyph_marks *marks);

/* The plain glyphs that are added after this take their outlines from `hinted`, at its size and on
 * whole pixels. It must last until they have been added. */
void rcv_glyph_marks_use_hints(rcv_glyph_marks *marks, rcv_hinted_font *hinted);

/* `scale` is pixels to the font unit, and positive each way. */
rcv_status rcv_glyph_marks_add(rcv_glyph_marks *marks, uint32_t glyph, rcv_point origin,
                               rcv_point scale, rcv_error *error);

/* The box around all the ink; all zeros if there is none. */
rcv_box rcv_glyph_marks_ink(const rcv_glyph_marks *marks);

bool rcv_glyph_marks_are_grey(const rcv_glyph_marks *marks);

/* `shift` is in whole pixels. */
rcv_status rcv_glyph_marks_draw(rcv_glyph_marks *marks, rcv_scene *scene, rcv_point shift,
                                rcv_error *error);

#endif
