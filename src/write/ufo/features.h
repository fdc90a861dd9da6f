/* The parts of a UFO that come from rcv_features_make. */
#ifndef RCV_WRITE_UFO_FEATURES_H
#define RCV_WRITE_UFO_FEATURES_H

#include "write/fea/features.h"
#include "write/ufo/plist.h"

/* The glyph's <anchor> elements. */
void rcv_ufo_add_anchors(const rcv_features *features, uint32_t glyph, rcv_buffer *glif);

/* The glyphs' categories and the compiler's options, as keys of the open lib.plist. */
void rcv_ufo_add_feature_keys(const rcv_font *font, const rcv_features *features, rcv_plist *lib);

/* features.fea, if it is needed. The output takes the text. */
void rcv_ufo_add_feature_file(rcv_features *features, rcv_output *output);

/* kerning.plist and groups.plist, where they are needed. This changes the list of glyph pairs. */
rcv_status rcv_ufo_add_kerning(const rcv_font *font, rcv_kerning *kerning, rcv_output *output,
                               rcv_error *error);

#endif
