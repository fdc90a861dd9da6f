#include "points/table/remarks.h"

#include <string.h>
#include <strings.h>

enum { MAX_NAMED_LINES = 1000 };

static void add_remark(rcv_table_remarks *remarks, rcv_note_code code, uint32_t line, rcv_span text,
                       const char *remark) {
  if (remarks->notes.list.count == MAX_NAMED_LINES) {
    remarks->unnamed_count++;
    return;
  }
  rcv_error worded;
  (void)rcv_fail_text(line, rcv_span_trim(text), remark, &worded);
  RCV_NOTE(&remarks->notes, code, "%s", worded.message);
}

static bool has_digit(rcv_span text) {
  for (; text.start < text.end; text.start++)
    if (rcv_is_digit(*text.start)) return true;
  return false;
}

/* A comment resembles a row if it would give a point, or if two or more fields, and at least
 * half of them, hold digits. */
static bool comment_resembles_row(rcv_span comment, const rcv_table_layout *layout) {
  rcv_fields fields;
  rcv_split_fields(comment, layout->separator, &fields);
  size_t numbers = 0;
  for (size_t i = 0; i < fields.count; i++) numbers += has_digit(fields.items[i]);
  return (numbers >= 2 && 2 * numbers >= fields.count) ||
         rcv_line_has_point(comment, layout->separator, layout);
}

void rcv_remark_on_skipped_line(rcv_table_remarks *remarks, const rcv_line_reader *line,
                                const rcv_table_layout *layout) {
  if (line->number == layout->header_line) return;
  if (has_digit(line->line))
    add_remark(remarks, RCV_NOTE_GENERAL, line->number, line->line, "is passed over as a title");
  else if (comment_resembles_row(line->comment, layout))
    add_remark(remarks, RCV_NOTE_GENERAL, line->number,
               (rcv_span){line->line.start, line->comment.end}, "is passed over as a comment");
}

/* Whether the label starts with such a word, as "Total", "TOTAL:" and "Sum of all" do. */
static bool is_summary_label(rcv_span label) {
  static const char *const words[] = {"total",  "totals", "subtotal", "grand total",
                                      "sum",    "mean",   "average",  "avg",
                                      "median", "summe",  "gesamt"};
  if (rcv_span_is_empty(label) || rcv_is_digit(*label.start)) return false;
  const size_t size = (size_t)(label.end - label.start);
  for (size_t i = 0; i < RCV_COUNT_OF(words); i++) {
    const size_t length = strlen(words[i]);
    if (length <= size && strncasecmp(label.start, words[i], length) == 0 &&
        (length == size || strchr(" :.(", label.start[length])))
      return true;
  }
  return false;
}

void rcv_remark_on_labels(rcv_table_remarks *remarks, uint32_t line, const rcv_fields *fields) {
  for (size_t i = 0; i < fields->count; i++)
    if (is_summary_label(fields->items[i]))
      add_remark(remarks, RCV_NOTE_SUSPECT_INPUT, line, fields->items[i],
                 "labels a row that is taken as a point; delete the row if it sums up the others");
}

rcv_status rcv_finish_remarks(rcv_table_remarks *remarks, rcv_error *error) {
  if (remarks->unnamed_count > 0)
    RCV_NOTE(&remarks->notes, RCV_NOTE_GENERAL, "%zu more lines like these are not named",
             remarks->unnamed_count);
  return remarks->notes.failed ? RCV_FAIL_MEMORY(error) : RCV_OK;
}
