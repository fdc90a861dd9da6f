#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/array.h"
#include "base/options.h"
#include "os/text_file.h"
#include "points/table/remarks.h"

static const size_t MAX_FILE_BYTES = (size_t)1 << 30; /* bytes */
static const double WING_SECTION_SIZE = 1.5;          /* a wing's chord has length 1 */

struct rcv_point_table {
  RCV_ARRAY(rcv_point) points, tangents;
  RCV_ARRAY(double) parameters;
  RCV_ARRAY(uint32_t) lines;
  rcv_table_remarks remarks;
};

/* The first number that has a certain decimal mark. */
typedef struct sighting {
  uint32_t line;
  rcv_span text;
} sighting;

typedef struct row_reader {
  rcv_line_reader lines;
  rcv_table_layout layout;
  sighting point, comma;
  bool has_certain_comma; /* one that cannot be a thousands separator */
} row_reader;

static const rcv_point_table_options defaults = {0};

void rcv_point_table_options_init(rcv_point_table_options *options, size_t size) {
  rcv_options_init(options, size, &defaults, sizeof defaults);
}

void rcv_point_table_destroy(rcv_point_table *table) {
  if (!table) return;
  free(table->points.items);
  free(table->tangents.items);
  free(table->parameters.items);
  free(table->lines.items);
  rcv_notes_free(&table->remarks.notes);
  free(table);
}

rcv_point_rows rcv_point_table_get_rows(const rcv_point_table *table) {
  return (rcv_point_rows){table->points.count, table->points.items, table->parameters.items,
                          table->tangents.items, table->lines.items};
}

const rcv_note *rcv_point_table_get_note(const rcv_point_table *table, size_t index) {
  const rcv_notes *notes = &table->remarks.notes;
  return index < notes->list.count ? &notes->list.items[index] : NULL;
}

static rcv_status read_value(row_reader *reader, rcv_span field, double *value, rcv_error *error) {
  const uint32_t line = reader->lines.number;
  rcv_table_number number;
  if (!rcv_read_number(field, &number))
    return rcv_fail_text(line, field,
                         "is not a finite number; write it as -1200.5, -1200,5 or -1.2e3", error);
  if (!isfinite(number.value)) return rcv_fail_text(line, field, "is too large", error);
  sighting *first = number.mark == ',' ? &reader->comma : &reader->point;
  if (number.mark && !first->line) *first = (sighting){line, field};
  reader->has_certain_comma |= number.mark == ',' && !number.may_group;
  if (reader->point.line && reader->comma.line)
    return rcv_fail_text(line, field,
                         "is ambiguous: the table has both points and commas in its numbers; use "
                         "one decimal mark, and no thousands separator",
                         error);
  *value = number.value;
  return RCV_OK;
}

static bool is_complete(const rcv_fields *fields, const rcv_table_layout *layout) {
  for (size_t i = 0; i < RCV_COLUMN_KINDS; i++)
    if (layout->has[i] &&
        (layout->fields[i] >= fields->count || rcv_span_is_empty(fields->items[layout->fields[i]])))
      return false;
  return true;
}

static rcv_status split_row(const row_reader *reader, rcv_fields *fields, rcv_error *error) {
  const rcv_table_layout *layout = &reader->layout;
  const rcv_span line = reader->lines.line;
  rcv_split_fields(line, layout->separator, fields);
  bool fits = fields->count <= layout->field_count && !fields->has_more;
  if (layout->separator == '\t' && !(fits && is_complete(fields, layout))) {
    /* Typed tables line up their columns with any mix of tabs and spaces. */
    rcv_split_fields(line, ' ', fields);
    fits = fields->count == layout->field_count;
  }
  if (fits && is_complete(fields, layout)) return RCV_OK;
  char problem[128];
  (void)snprintf(problem, sizeof problem, "%s: the table has %zu columns, parted by %s",
                 fields->count > layout->field_count ? "has too many values" : "lacks a value",
                 layout->field_count,
                 layout->separator == ','   ? "commas"
                 : layout->separator == ';' ? "semicolons"
                                            : "blanks");
  return rcv_fail_text(reader->lines.number, rcv_span_trim(line), problem, error);
}

static rcv_status read_row(row_reader *reader, rcv_point_table *table, rcv_error *error) {
  const bool *has = reader->layout.has;
  rcv_fields fields;
  RCV_TRY(split_row(reader, &fields, error));
  double values[RCV_COLUMN_KINDS] = {0};
  for (size_t i = 0; i < RCV_COLUMN_KINDS; i++)
    if (has[i])
      RCV_TRY(read_value(reader, fields.items[reader->layout.fields[i]], &values[i], error));
  if (values[RCV_COLUMN_Z] != 0)
    return rcv_fail_text(
        reader->lines.number, fields.items[reader->layout.fields[RCV_COLUMN_Z]],
        "is a z off the plane; choose two coordinates with --columns, such as x,y,-", error);
  rcv_remark_on_labels(&table->remarks, reader->lines.number, &fields);
  const rcv_point tangent = {values[RCV_COLUMN_DX], values[RCV_COLUMN_DY]};
  if (!RCV_PUSH(table->points, (rcv_point){values[RCV_COLUMN_X], values[RCV_COLUMN_Y]}) ||
      !RCV_PUSH(table->lines, reader->lines.number) ||
      (has[RCV_COLUMN_T] && !RCV_PUSH(table->parameters, values[RCV_COLUMN_T])) ||
      (has[RCV_COLUMN_DX] && !RCV_PUSH(table->tangents, tangent)))
    return RCV_FAIL_MEMORY(error);
  return RCV_OK;
}

/* Lednicer's wing sections start with the counts of two surfaces, which both run from the nose. */
static bool has_surface_counts(const rcv_point_table *table) {
  const rcv_point *points = table->points.items, counts = points[0];
  if (counts.x < 2 || counts.y < 2 || counts.x != floor(counts.x) ||
      counts.x + counts.y != (double)(table->points.count - 1))
    return false;
  for (size_t i = 1; i < table->points.count; i++)
    if (fabs(points[i].x) > WING_SECTION_SIZE || fabs(points[i].y) > WING_SECTION_SIZE)
      return false;
  return true;
}

/* Joins the two surfaces into one sequence, from the tail over the nose and back. */
static void join_surfaces(rcv_point_table *table) {
  rcv_point *points = table->points.items;
  uint32_t *lines = table->lines.items;
  const size_t upper = (size_t)points[0].x;
  const bool shares_nose = points[1].x == points[upper + 1].x && points[1].y == points[upper + 1].y;
  for (size_t low = 0, high = upper; low < high; low++, high--) {
    const rcv_point point = points[low];
    const uint32_t line = lines[low];
    points[low] = points[high];
    lines[low] = lines[high];
    points[high] = point;
    lines[high] = line;
  }
  const size_t lower = upper + 1 + shares_nose, rest = table->points.count - lower;
  memmove(points + upper, points + lower, rest * sizeof *points);
  memmove(lines + upper, lines + lower, rest * sizeof *lines);
  table->points.count = table->lines.count = upper + rest;
}

/* Counts the rows from the current one on. */
static size_t count_rows(rcv_line_reader lines) {
  size_t count = 1;
  while (rcv_next_line(&lines)) count += !rcv_is_blank_row(lines.line);
  return count;
}

/* Goes through the lines before the first row. A lone number above a
 * header may be a title; anywhere else it is the count, or a row that has lost a value. */
static rcv_status check_preamble(rcv_line_reader lines, rcv_line_reader first_row,
                                 const rcv_table_layout *layout, rcv_table_remarks *remarks,
                                 rcv_error *error) {
  const size_t row_count = first_row.number > 1 ? count_rows(first_row) : 0;
  while (rcv_next_line(&lines) && lines.number < first_row.number) {
    double count;
    if (rcv_read_row_count(lines.line, &count) && count == (double)row_count) continue;
    if (lines.number == layout->count_line) {
      char problem[128];
      (void)snprintf(problem, sizeof problem,
                     "is not a pair of numbers, nor the count of the rows after it, which is %zu",
                     row_count);
      return rcv_fail_text(lines.number, rcv_span_trim(lines.line), problem, error);
    }
    rcv_remark_on_skipped_line(remarks, &lines, layout);
  }
  return RCV_OK;
}

static rcv_status read_rows(const rcv_buffer *text, const rcv_point_table_options *options,
                            rcv_point_table *table, rcv_error *error) {
  if (!table) return RCV_FAIL_MEMORY(error);
  const char *start = (const char *)text->data;
  row_reader reader = {.lines.rest = {start, start + text->size}};
  const rcv_line_reader top = reader.lines;
  RCV_TRY(rcv_find_layout(&reader.lines, options, &reader.layout, error));
  RCV_TRY(check_preamble(top, reader.lines, &reader.layout, &table->remarks, error));
  do {
    if (rcv_is_blank_row(reader.lines.line))
      rcv_remark_on_skipped_line(&table->remarks, &reader.lines, &reader.layout);
    else
      RCV_TRY(read_row(&reader, table, error));
  } while (rcv_next_line(&reader.lines));
  if (reader.comma.line && !reader.has_certain_comma && reader.layout.separator != ';')
    return rcv_fail_text(reader.comma.line, reader.comma.text,
                         "is ambiguous: the comma may mark decimals or thousands; use decimal "
                         "points, or semicolons between the columns",
                         error);
  if (reader.layout.has_title && reader.layout.field_count == 2 && table->points.count > 0 &&
      has_surface_counts(table))
    join_surfaces(table);
  return rcv_finish_remarks(&table->remarks, error);
}

/* Frees the text, whose reading ended with `status`. */
static rcv_status open_text(rcv_buffer *text, rcv_status status,
                            const rcv_point_table_options *options, rcv_point_table **table,
                            rcv_error *error) {
  rcv_point_table_options chosen = defaults;
  if (status == RCV_OK) status = rcv_options_accept(&chosen, sizeof chosen, options, error);
  rcv_point_table *made = NULL;
  if (status == RCV_OK) {
    made = calloc(1, sizeof *made);
    status = read_rows(text, &chosen, made, error);
  }
  rcv_buffer_free(text);
  if (status != RCV_OK) rcv_point_table_destroy(made);
  *table = status == RCV_OK ? made : NULL;
  return status;
}

rcv_status rcv_point_table_open(const char *path, const rcv_point_table_options *options,
                                rcv_point_table **table, rcv_error *error) {
  rcv_buffer text = {0};
  const rcv_status status =
      rcv_text_file_read(path, MAX_FILE_BYTES, RCV_STRAY_BYTES_REPLACE, &text, error);
  return open_text(&text, status, options, table, error);
}

rcv_status rcv_point_table_open_memory(const void *data, size_t size,
                                       const rcv_point_table_options *options,
                                       rcv_point_table **table, rcv_error *error) {
  *table = NULL;
  if (size > MAX_FILE_BYTES)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "the table is past the limit of 1 GiB");
  rcv_buffer text = {0};
  const rcv_status status = rcv_text_decode(data, size, RCV_STRAY_BYTES_REPLACE, &text, error);
  return open_text(&text, status, options, table, error);
}
