/* Tables of digitised points, as people save them.
 *
 * Fields are parted by commas, tabs, semicolons or spaces, and numbers may have decimal commas.
 * Titles, a count of the rows, a header, blank rows and '#' comments may surround them, in UTF-8,
 * UTF-16 or UTF-32. A bad or ambiguous row is RCV_ERROR_DAMAGED, and the message names its line. */
#ifndef RECURVE_POINTS_H
#define RECURVE_POINTS_H

#include "note.h"
#include "outline.h"

RCV_BEGIN_DECLS

/* Arrays of `count` items. All but `points` may be NULL. */
typedef struct rcv_point_rows {
  size_t count;
  const rcv_point *points;
  const double *parameters;  /* column t */
  const rcv_point *tangents; /* columns dx and dy: the derivative by the parameter */
  const uint32_t *lines;     /* where each row stood, for messages */
} rcv_point_rows;

typedef struct rcv_point_table_options {
  size_t size;
  /* Names the columns, as in "t,x,y,-", where "-" skips one. With NULL the header names them;
   * without one, two columns are x and y. */
  const char *columns;
  bool expects_tangents; /* four unnamed columns are then x, y, dx, dy, and five start with t */
} rcv_point_table_options;

typedef struct rcv_point_table rcv_point_table;

RCV_API void rcv_point_table_options_init(rcv_point_table_options *options, size_t size);

RCV_API rcv_status rcv_point_table_open(const char *path, const rcv_point_table_options *options,
                                        rcv_point_table **table, rcv_error *error);
RCV_API rcv_status rcv_point_table_open_memory(const void *data, size_t size,
                                               const rcv_point_table_options *options,
                                               rcv_point_table **table, rcv_error *error);
RCV_API void rcv_point_table_destroy(rcv_point_table *table);

/* The arrays belong to the table. */
RCV_API rcv_point_rows rcv_point_table_get_rows(const rcv_point_table *table);

/* Notes name the lines with numbers that gave no point, and warn of a row with a label such as
 * "Total". They belong to the table; NULL past the last one. */
RCV_API const rcv_note *rcv_point_table_get_note(const rcv_point_table *table, size_t index);

RCV_END_DECLS
#endif
