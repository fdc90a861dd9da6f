/* Finds a text that shows what a run of glyphs has shown. */
#ifndef RCV_DIFF_SAMPLE_TEXT_H
#define RCV_DIFF_SAMPLE_TEXT_H

#include "diff/probe.h"

/* The substitution of the first font that makes a glyph with no character. */
typedef struct rcv_glyph_source {
  rcv_layout_sample sample; /* of length 0 if none is known */
  uint32_t feature;
} rcv_glyph_source;

/* Starts zeroed but for the first two fields. */
typedef struct rcv_text_finder {
  rcv_sides *sides;
  rcv_sampler *gsub;         /* the first font's */
  rcv_glyph_source *sources; /* for each glyph; made on first use */
  rcv_buffer text, features;
} rcv_text_finder;

/* If the fonts set some text made from the probe differently, in its glyphs if `in_glyphs` and else
 * in their places, fills in the finding's text, features and language. Those last until the next
 * call. It overwrites the sides' buffers. */
bool rcv_find_sample_text(rcv_text_finder *finder, const rcv_probe *probe, bool in_glyphs,
                          rcv_finding *finding);
void rcv_text_finder_free(rcv_text_finder *finder);

#endif
