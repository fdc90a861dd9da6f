/* Reads the lookups of GSUB or GPOS into rules. */
#ifndef RCV_LAYOUT_RULES_LOOKUP_READER_H
#define RCV_LAYOUT_RULES_LOOKUP_READER_H

#include "layout/rules/rules.h"

/* Makes the lookups, all empty. The caller has set the first four fields and zeroed the others.
 * Here and below, failures stick in `table`. */
void rcv_rules_open(rcv_rules *rules);

/* Reads the lookups that are in a feature, and those that they call. */
void rcv_rules_read(rcv_rules *rules);
void rcv_rules_free(rcv_rules *rules);

#endif
