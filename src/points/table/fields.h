/* Cutting one line of a table into fields, and reading a field as a number. */
#ifndef RCV_POINTS_TABLE_FIELDS_H
#define RCV_POINTS_TABLE_FIELDS_H

#include <stdbool.h>
#include <stddef.h>

enum { RCV_MAX_FIELDS = 64 };

typedef struct rcv_span {
  const char *start, *end;
} rcv_span;

/* Fields have no blanks or quotes around them. Empty ones at the end of the line do not count. */
typedef struct rcv_fields {
  rcv_span items[RCV_MAX_FIELDS];
  size_t count;
  bool has_more; /* than there is room for */
} rcv_fields;

static inline bool rcv_span_is_empty(rcv_span span) { return span.start == span.end; }
static inline bool rcv_is_digit(char c) { return c >= '0' && c <= '9'; }

rcv_span rcv_span_trim(rcv_span span);

/* Returns the separator of this line: ';', '\t', ',' or, for any run of blanks, ' '. */
char rcv_find_separator(rcv_span line);
void rcv_split_fields(rcv_span line, char separator, rcv_fields *fields);

typedef struct rcv_table_number {
  double value;   /* infinite if it overflows */
  char mark;      /* the decimal mark: '.', ',' or 0 */
  bool may_group; /* the mark may be a thousands separator, as in 1,234 */
} rcv_table_number;

/* Reads a field as a number, correctly rounded and in any locale. Returns false if it is not
 * one. */
bool rcv_read_number(rcv_span field, rcv_table_number *number);

#endif
