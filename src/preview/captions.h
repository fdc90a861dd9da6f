/* The words on pictures of fonts. */
#ifndef RCV_PREVIEW_CAPTIONS_H
#define RCV_PREVIEW_CAPTIONS_H

#include <recurve/diff.h>
#include <recurve/font.h>

#include "scene/scene.h"

/* One line of UTF-8. It starts zeroed; what does not fit is left off. */
typedef struct rcv_caption {
  char text[256];
} rcv_caption;

void rcv_caption_add(rcv_caption *caption, const char *format, ...) RCV_PRINTF(2, 3);

/* To at most `places` decimals, in any locale, with a true minus sign. */
void rcv_caption_add_number(rcv_caption *caption, double value, int places);

/* "1 line" or "2 lines". */
void rcv_caption_add_count(rcv_caption *caption, size_t count, const char *noun);

/* The font's name in letters that the label font has, and where a variable font stands. */
rcv_caption rcv_font_caption(const rcv_font *font);

/* How a glyph differs between two fonts, with lengths to at most `places` decimals. */
rcv_caption rcv_describe_glyph_diff(const rcv_glyph_diff *glyph, int places);

/* A label at most `room` pixels wide: set smaller if need be, and then cut short in the middle.
 * Returns its width. */
double rcv_scene_fitted_label(rcv_scene *scene, rcv_point at, const char *text,
                              rcv_label_style style, double room);

#endif
