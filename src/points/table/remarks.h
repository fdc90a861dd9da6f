/* Notes on the lines of a table that may not have been read as their author meant. */
#ifndef RCV_POINTS_TABLE_REMARKS_H
#define RCV_POINTS_TABLE_REMARKS_H

#include "base/notes.h"
#include "points/table/layout.h"

/* Starts zeroed. */
typedef struct rcv_table_remarks {
  rcv_notes notes;
  size_t unnamed_count; /* lines past the limit on notes */
} rcv_table_remarks;

/* For a line that gives no point: names it if it is a title with a digit, or a comment that looks
 * like a row. */
void rcv_remark_on_skipped_line(rcv_table_remarks *remarks, const rcv_line_reader *line,
                                const rcv_table_layout *layout);

/* For a row: warns if its label says that it sums up the others. */
void rcv_remark_on_labels(rcv_table_remarks *remarks, uint32_t line, const rcv_fields *fields);

rcv_status rcv_finish_remarks(rcv_table_remarks *remarks, rcv_error *error);

#endif
