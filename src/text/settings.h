/* Text settings, parsed for HarfBuzz. */
#ifndef RCV_TEXT_SETTINGS_H
#define RCV_TEXT_SETTINGS_H

#include <hb.h>

#include "base/notes.h"
#include "text/text_block.h"

/* A setting that was not given has HarfBuzz's invalid value. */
typedef struct rcv_shaping {
  RCV_ARRAY(hb_feature_t) features;
  hb_direction_t direction;
  hb_script_t script;
  hb_language_t language;
} rcv_shaping;

/* The caller frees the features, also after a failure. */
rcv_status rcv_shaping_parse(const rcv_text_settings *settings, rcv_shaping *shaping,
                             rcv_error *error);

/* Warns of each feature that the list, which may be NULL, turns on and the font lacks. */
rcv_status rcv_note_unknown_features(rcv_font *font, const char *features, rcv_notes *notes,
                                     rcv_error *error);

#endif
