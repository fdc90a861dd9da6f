/* A font's layout as the sources that a compiler builds it from: a feature file, and what a UFO
 * holds by itself. The compiler that this is matched to is ufo2ft, which fontmake uses. */
#ifndef RCV_WRITE_FEA_FEATURES_H
#define RCV_WRITE_FEA_FEATURES_H

#include "base/notes.h"
#include "load/font.h"
#include "write/fea/types.h"

/* The caller frees `features`, also on failure. */
rcv_status rcv_features_make(rcv_font *font, const rcv_feature_options *options,
                             rcv_features *features, rcv_notes *notes, rcv_error *error);
void rcv_features_free(rcv_features *features);

/* The glyph's part of `anchors`. */
const rcv_feature_anchor *rcv_features_anchors_of(const rcv_features *features, uint32_t glyph,
                                                  size_t *count);

#endif
