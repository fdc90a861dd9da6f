/* Where a table's rows start, and which column holds what. */
#ifndef RCV_POINTS_TABLE_LAYOUT_H
#define RCV_POINTS_TABLE_LAYOUT_H

#include <recurve/points.h>

#include "base/error.h"
#include "points/table/fields.h"

typedef enum rcv_column {
  RCV_COLUMN_X,
  RCV_COLUMN_Y,
  RCV_COLUMN_T,
  RCV_COLUMN_DX,
  RCV_COLUMN_DY,
  RCV_COLUMN_Z, /* must hold zeros */
  RCV_COLUMN_KINDS
} rcv_column;

typedef struct rcv_table_layout {
  char separator;
  size_t field_count;
  bool has[RCV_COLUMN_KINDS];
  size_t fields[RCV_COLUMN_KINDS];
  bool has_title;
  uint32_t header_line, count_line; /* or 0 */
} rcv_table_layout;

/* Steps through text; `line` is the current one, without its comment. */
typedef struct rcv_line_reader {
  rcv_span rest, line, comment;
  uint32_t number;
} rcv_line_reader;

bool rcv_next_line(rcv_line_reader *reader);

/* True for a line that has only blanks, separators and quotes. */
bool rcv_is_blank_row(rcv_span line);

/* Whether the fields for x and y are there, and are numbers. */
bool rcv_line_has_point(rcv_span line, char separator, const rcv_table_layout *layout);

/* Whether the line is one whole number, as where a table starts with the count of its rows. */
bool rcv_read_row_count(rcv_span line, double *count);

/* Leaves the reader at the first row. The caller checks the count on any `count_line`. */
rcv_status rcv_find_layout(rcv_line_reader *reader, const rcv_point_table_options *options,
                           rcv_table_layout *layout, rcv_error *error);

/* Fails with "line N: 'TEXT' PROBLEM". */
rcv_status rcv_fail_text(uint32_t line, rcv_span text, const char *problem, rcv_error *error);

#endif
