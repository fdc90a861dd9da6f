#include "points/table/layout.h"

#include <string.h>
#include <strings.h>

#include "base/array.h"

enum { MAX_NAME_LENGTH = 16, MAX_QUOTE_LENGTH = 40, MAX_TITLE_WORDS = 3 };

/* A '#' starts a comment at the start of a line, or as a word of its own. One that starts "#N/A"
 * or "#VALUE!" is a spreadsheet's bad value. */
static const char *find_comment(const char *start, const char *end) {
  const char *mark = memchr(start, '#', (size_t)(end - start));
  if (!mark) return NULL;
  if (!rcv_span_is_empty(rcv_span_trim((rcv_span){start, mark})))
    return strchr(" \t", mark[-1]) && (mark + 1 == end || mark[1] == ' ') ? mark : NULL;
  const char *after = mark + 1 + strspn(mark + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
  const bool is_bad_value = after > mark + 1 && (*after == '!' || *after == '?');
  return is_bad_value || strncmp(mark, "#N/A", strlen("#N/A")) == 0 ? NULL : mark;
}

bool rcv_next_line(rcv_line_reader *reader) {
  const char *start = reader->rest.start, *limit = reader->rest.end;
  if (start == limit) return false;
  const char *end = memchr(start, '\n', (size_t)(limit - start));
  reader->rest.start = end ? end + 1 : limit;
  if (!end) end = limit;
  const char *mark = find_comment(start, end);
  reader->line = (rcv_span){start, mark ? mark : end};
  reader->comment = (rcv_span){mark ? mark + 1 : end, end};
  reader->number++;
  return true;
}

bool rcv_is_blank_row(rcv_span line) {
  for (line = rcv_span_trim(line); line.start < line.end; line.start++)
    if (!strchr(" \t,;\"", *line.start)) return false;
  return true;
}

rcv_status rcv_fail_text(uint32_t line, rcv_span text, const char *problem, rcv_error *error) {
  const ptrdiff_t length = text.end - text.start;
  return RCV_FAIL(error, RCV_ERROR_DAMAGED, "line %u: '%.*s%s' %s", line,
                  length > MAX_QUOTE_LENGTH ? MAX_QUOTE_LENGTH : (int)length, text.start,
                  length > MAX_QUOTE_LENGTH ? "..." : "", problem);
}

/* A heading counts up to its unit: "X (mm)", "x/c" and "dx/dt" are x, x and dx. */
static rcv_column column_named(rcv_span heading) {
  static const struct {
    const char *name;
    rcv_column column;
  } names[] = {{"x", RCV_COLUMN_X},   {"y", RCV_COLUMN_Y},   {"z", RCV_COLUMN_Z},
               {"t", RCV_COLUMN_T},   {"dx", RCV_COLUMN_DX}, {"dy", RCV_COLUMN_DY},
               {"tx", RCV_COLUMN_DX}, {"ty", RCV_COLUMN_DY}, {"x'", RCV_COLUMN_DX},
               {"y'", RCV_COLUMN_DY}};
  char name[MAX_NAME_LENGTH] = "";
  for (size_t i = 0; i + 1 < sizeof name && heading.start + i < heading.end; i++) {
    const char c = heading.start[i];
    if (strchr(" ([/_*:", c)) break;
    name[i] = (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
  }
  for (size_t i = 0; i < RCV_COUNT_OF(names); i++)
    if (strcmp(name, names[i].name) == 0) return names[i].column;
  return RCV_COLUMN_KINDS;
}

typedef enum naming { NAMES_NO_POINT, NAMES_A_POINT, NAMES_CLASH } naming;

static naming name_columns_with_separator(rcv_span line, char separator, rcv_table_layout *layout) {
  rcv_fields fields;
  rcv_split_fields(line, separator, &fields);
  rcv_table_layout named = {.has_title = layout->has_title,
                            .header_line = layout->header_line,
                            .count_line = layout->count_line};
  bool clashes = false;
  for (size_t i = 0; i < fields.count; i++) {
    const rcv_span heading = fields.items[i];
    const bool is_unit =
        separator == ' ' && heading.start < heading.end && strchr("([", *heading.start);
    if (is_unit) continue;
    const rcv_column column = column_named(heading);
    if (column != RCV_COLUMN_KINDS) {
      clashes |= named.has[column];
      named.has[column] = true;
      named.fields[column] = named.field_count;
    }
    named.field_count++;
  }
  if (!named.has[RCV_COLUMN_X] || !named.has[RCV_COLUMN_Y]) return NAMES_NO_POINT;
  *layout = named;
  return clashes || named.has[RCV_COLUMN_DX] != named.has[RCV_COLUMN_DY] ? NAMES_CLASH
                                                                         : NAMES_A_POINT;
}

/* If splitting at semicolons finds no x and y, the semicolon is inside a heading, and other
 * separators are tried. */
static naming name_columns(rcv_span line, rcv_table_layout *layout) {
  const char separator = rcv_find_separator(line);
  naming names = name_columns_with_separator(line, separator, layout);
  for (const char *other = "\t,"; *other && separator == ';' && names == NAMES_NO_POINT; other++)
    names = name_columns_with_separator(line, *other, layout);
  return names;
}

static rcv_span span_of(const char *text) { return (rcv_span){text, text + strlen(text)}; }

static rcv_status take_given_columns(const char *columns, rcv_table_layout *layout,
                                     rcv_error *error) {
  rcv_fields fields;
  rcv_split_fields(span_of(columns), ',', &fields);
  bool are_known = name_columns(span_of(columns), layout) == NAMES_A_POINT;
  for (const rcv_span *name = fields.items; name < fields.items + fields.count; name++)
    are_known &= column_named(*name) != RCV_COLUMN_KINDS || *name->start == '-';
  if (are_known) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                  "the columns '%s' must name x and y once, and else only t, dx with dy, or -",
                  columns);
}

/* Whether a field is a number or a slip for one, such as "1.O" or "nan". */
static bool resembles_number(rcv_span field) {
  size_t digits = 0, letters = 0;
  for (const char *at = field.start; at < field.end; at++) {
    digits += rcv_is_digit(*at);
    letters += (*at | ' ') >= 'a' && (*at | ' ') <= 'z';
  }
  while (field.start < field.end && strchr("+-", *field.start)) field.start++;
  const size_t length = (size_t)(field.end - field.start);
  if ((length == 3 || length == strlen("infinity")) &&
      (strncasecmp(field.start, "nan", length) == 0 ||
       strncasecmp(field.start, "infinity", length) == 0))
    return true;
  return digits > 0 && letters <= 1 &&
         (letters == 0 || memchr(field.start, '.', length) || rcv_is_digit(*field.start));
}

/* Whether blank-separated fields are a title such as "NACA 63 012", and not a row whose first
 * value is bad. */
static bool is_worded_title(const rcv_fields *fields) {
  if (resembles_number(fields->items[0])) return false;
  bool has_decimals = false;
  for (size_t i = 1; i < fields->count; i++) {
    rcv_table_number number;
    if (!rcv_read_number(fields->items[i], &number)) return true;
    has_decimals |= number.mark != 0;
  }
  return !has_decimals && fields->count <= MAX_TITLE_WORDS;
}

/* A damaged first row must not pass for a title, so a line is a row if it is at all like one. */
static bool resembles_row(rcv_span line, char separator) {
  rcv_fields fields;
  rcv_split_fields(line, separator, &fields);
  size_t numbers = 0;
  for (size_t i = 0; i < fields.count; i++) numbers += resembles_number(fields.items[i]);
  return numbers > 0 && 2 * numbers >= fields.count &&
         !(separator == ' ' && is_worded_title(&fields));
}

bool rcv_line_has_point(rcv_span line, char separator, const rcv_table_layout *layout) {
  rcv_fields fields;
  rcv_table_number number;
  rcv_split_fields(line, separator, &fields);
  for (rcv_column column = RCV_COLUMN_X; column <= RCV_COLUMN_Y; column++)
    if (layout->fields[column] >= fields.count ||
        !rcv_read_number(fields.items[layout->fields[column]], &number))
      return false;
  return true;
}

bool rcv_read_row_count(rcv_span line, double *count) {
  rcv_fields fields;
  rcv_split_fields(line, rcv_find_separator(line), &fields);
  rcv_table_number number;
  if (fields.count != 1 || !rcv_read_number(fields.items[0], &number)) return false;
  *count = number.value;
  return !number.mark && rcv_is_digit(*fields.items[0].start);
}

/* A label may hold a semicolon or a comma. So once the columns are named, the separator is the one
 * that gives a point and no extra field. */
static char separator_of_named_row(rcv_span line, const rcv_table_layout *layout) {
  const char likeliest = rcv_find_separator(line);
  if (rcv_line_has_point(line, likeliest, layout) || !strchr(";,", likeliest)) return likeliest;
  for (const char *other = likeliest == ';' ? "\t, " : "\t"; *other; other++) {
    rcv_fields fields;
    rcv_split_fields(line, *other, &fields);
    if (fields.count <= layout->field_count && rcv_line_has_point(line, *other, layout))
      return *other;
  }
  return likeliest;
}

static rcv_status name_by_count(const rcv_line_reader *reader, bool expects_tangents,
                                rcv_table_layout *layout, rcv_error *error) {
  rcv_fields fields;
  rcv_split_fields(reader->line, rcv_find_separator(reader->line), &fields);
  size_t empty = 0;
  while (empty < fields.count && rcv_span_is_empty(fields.items[empty])) empty++;
  const size_t count = fields.count - empty;
  const char *names = count == 2          ? "x,y"
                      : !expects_tangents ? NULL
                      : count == 4        ? "x,y,dx,dy"
                      : count == 5        ? "t,x,y,dx,dy"
                                          : NULL;
  if (!names)
    return rcv_fail_text(reader->number, rcv_span_trim(reader->line),
                         count < 2
                             ? "is not a pair of numbers"
                             : "is ambiguous: it has more than two columns; name them, such as "
                               "t,x,y, in a header or with --columns",
                         error);
  name_columns(span_of(names), layout);
  for (size_t i = 0; i < RCV_COLUMN_KINDS; i++) layout->fields[i] += empty;
  layout->field_count += empty;
  return RCV_OK;
}

/* Whatever stands above a header is a title, even "2024;5". */
static naming find_header(rcv_line_reader *reader, rcv_table_layout *layout) {
  enum { MAX_ROW_LIKE_TITLES = 4 };
  rcv_line_reader ahead = *reader;
  naming found = NAMES_NO_POINT;
  for (int rows = 0; rows < MAX_ROW_LIKE_TITLES && rcv_next_line(&ahead);) {
    const bool is_comment = rcv_is_blank_row(ahead.line);
    if (!is_comment && resembles_row(ahead.line, rcv_find_separator(ahead.line))) {
      if (found != NAMES_NO_POINT) break;
      rows++;
      continue;
    }
    if (is_comment && rows > 0) continue;
    const naming names = name_columns(is_comment ? ahead.comment : ahead.line, layout);
    if (names == NAMES_NO_POINT) continue;
    found = names;
    layout->header_line = ahead.number;
    *reader = ahead;
  }
  return found;
}

rcv_status rcv_find_layout(rcv_line_reader *reader, const rcv_point_table_options *options,
                           rcv_table_layout *layout, rcv_error *error) {
  *layout = (rcv_table_layout){0};
  const naming header = find_header(reader, layout);
  if (options->columns)
    RCV_TRY(take_given_columns(options->columns, layout, error));
  else if (header == NAMES_CLASH)
    return RCV_FAIL(error, RCV_ERROR_DAMAGED,
                    "line %u: the header names a column twice, or only one of dx and dy; choose "
                    "with --columns",
                    reader->number);
  const bool is_named = options->columns || header == NAMES_A_POINT;
  while (rcv_next_line(reader)) {
    if (rcv_is_blank_row(reader->line)) continue;
    double count;
    if (!layout->count_line && rcv_read_row_count(reader->line, &count)) {
      layout->count_line = reader->number;
      continue;
    }
    char separator = rcv_find_separator(reader->line);
    if (is_named) separator = separator_of_named_row(reader->line, layout);
    /* Under a header there may be a line of units or a rule. */
    const bool follows_header =
        header != NAMES_NO_POINT && !strchr("([-=", *rcv_span_trim(reader->line).start);
    if (follows_header || resembles_row(reader->line, separator) ||
        (is_named && rcv_line_has_point(reader->line, separator, layout))) {
      if (!is_named) RCV_TRY(name_by_count(reader, options->expects_tangents, layout, error));
      layout->separator = separator;
      return RCV_OK;
    }
    layout->has_title = true;
  }
  return RCV_FAIL(error, RCV_ERROR_DAMAGED, "there are no rows of numbers");
}
