/* Writes the start of a GSUB or GPOS table that has the scripts and languages of an old one, with
 * other features. */
#ifndef RCV_LAYOUT_SCRIPT_LIST_H
#define RCV_LAYOUT_SCRIPT_LIST_H

#include "base/buffer.h"
#include "layout/lookups.h"

/* Replaces `features` with the new feature indices of the old LangSys table at `language`, and
 * returns that of its required feature. */
typedef uint16_t rcv_language_planner(void *context, uint32_t script, size_t language,
                                      rcv_id_array *features);

/* Replaces `out` with a header, whose other offsets are 0, and the script list. Equal tables are
 * written once, and a script whose languages all equal its default gets only that. Returns false if
 * an offset overflows. Other failures stick in `old` and `out`. */
bool rcv_start_layout_table(rcv_layout *old, bool has_variations, rcv_language_planner *plan,
                            void *context, rcv_buffer *out);

#endif
