/* The parts of a UFO 3 folder. Each function adds its files to the output. */
#ifndef RCV_WRITE_UFO_UFO_H
#define RCV_WRITE_UFO_UFO_H

#include "load/variation/font_variation.h"
#include "write/ufo/features.h"
#include "write/ufo/plist.h"
#include "write/writer.h"

/* The <contour> and <component> elements of one glyph. Coordinates get this many decimals. */
void rcv_ufo_add_contours(const rcv_outline *outline, int places, rcv_buffer *out);
void rcv_ufo_add_component(const rcv_font *font, const rcv_component *component, int places,
                           rcv_buffer *out);

/* A master's characters lead to the glyphs that no rule has swapped yet. */
static inline const rcv_charmap *rcv_ufo_charmap(const rcv_draft *draft) {
  return draft->options->variable ? rcv_font_source_charmap(draft->source)
                                  : rcv_font_charmap_for_gsub(draft->source);
}

/* A layer's folder, from those of the draft's encoded glyphs whose bytes have data. */
rcv_status rcv_ufo_add_glyphs(const rcv_draft *draft, const char *folder,
                              const rcv_features *features, rcv_output *output, rcv_error *error);

rcv_status rcv_ufo_add_font_info(const rcv_draft *draft, rcv_output *output, rcv_error *error);

/* Adds public.unicodeVariationSequences to lib.plist, if the font has any. */
void rcv_ufo_add_sequences(const rcv_draft *draft, rcv_plist *lib);

#endif
