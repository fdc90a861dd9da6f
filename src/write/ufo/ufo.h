/* The parts of a UFO 3 folder. Each function adds its files to the output. */
#ifndef RCV_WRITE_UFO_UFO_H
#define RCV_WRITE_UFO_UFO_H

#include "write/ufo/features.h"
#include "write/ufo/plist.h"
#include "write/writer.h"

/* The <contour> and <component> elements of one glyph. Coordinates get this many decimals. */
void rcv_ufo_add_contours(const rcv_outline *outline, int places, rcv_buffer *out);
void rcv_ufo_add_component(const rcv_font *font, const rcv_component *component, int places,
                           rcv_buffer *out);

/* The glyphs folder, from the draft's encoded contours. */
rcv_status rcv_ufo_add_glyphs(const rcv_draft *draft, const rcv_features *features,
                              rcv_output *output, rcv_error *error);

rcv_status rcv_ufo_add_font_info(const rcv_draft *draft, rcv_output *output, rcv_error *error);

/* Adds public.unicodeVariationSequences to lib.plist, if the font has any. */
void rcv_ufo_add_sequences(const rcv_font *font, rcv_plist *lib);

#endif
