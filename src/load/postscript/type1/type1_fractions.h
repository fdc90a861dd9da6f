/* FreeType cuts a Type 1 font's zones and stem widths to whole numbers. */
#ifndef RCV_LOAD_POSTSCRIPT_TYPE1_TYPE1_FRACTIONS_H
#define RCV_LOAD_POSTSCRIPT_TYPE1_TYPE1_FRACTIONS_H

#include "base/reader.h"
#include "load/postscript/hint_data.h"

/* Gives FreeType's `hints` the fractions that they have in the encrypted part of a PFB or PFA file.
 * `after_clear_text` is the rest of the file, from shortly before its eexec operator. */
void rcv_type1_restore_fractions(rcv_bytes after_clear_text, rcv_font_hints *hints);

#endif
