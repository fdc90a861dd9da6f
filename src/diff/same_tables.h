/* Tells tables that need no shaping, as a conversion usually copies them. */
#ifndef RCV_DIFF_SAME_TABLES_H
#define RCV_DIFF_SAME_TABLES_H

#include "diff/probe.h"

/* Whether each table has the same bytes in both fonts. The tags are set end to end. */
bool rcv_have_same_tables(const rcv_sides *sides, const char *tags);

/* Whether the table has the same bytes, and all else that its effect depends on is the same too. */
bool rcv_is_same_layout(const rcv_sides *sides, rcv_samplers *samplers, rcv_layout_table table);

#endif
