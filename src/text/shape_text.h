/* Sets text in a font. */
#ifndef RCV_TEXT_SHAPE_TEXT_H
#define RCV_TEXT_SHAPE_TEXT_H

#include "text/text_block.h"

/* Shapes UTF-8 text into an empty block, which the caller frees, also after a failure. There is
 * at least one line; a line end at the very end adds none. */
rcv_status rcv_text_block_shape(rcv_font *font, const char *text, const rcv_text_settings *settings,
                                rcv_text_block *block, rcv_error *error);

/* Adds a note that names the missing characters, if there are any. */
void rcv_text_block_note_missing(const rcv_text_block *block, rcv_output *output);

#endif
