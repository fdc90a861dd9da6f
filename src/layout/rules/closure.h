/* Which glyphs substitutions can make of others. */
#ifndef RCV_LAYOUT_RULES_CLOSURE_H
#define RCV_LAYOUT_RULES_CLOSURE_H

#include "layout/rules/rules.h"

/* Flags, in `reached`, every glyph that the lookups of features can make of those already flagged.
 * A contextual rule counts once each of its sets has a flagged glyph. Failures stick in the table.
 */
void rcv_rules_close_glyphs(rcv_rules *gsub, bool *reached);

#endif
