/* The words of a feature file: glyphs, classes, tags and values. */
#ifndef RCV_WRITE_FEA_TEXT_PRINTER_H
#define RCV_WRITE_FEA_TEXT_PRINTER_H

#include "layout/values.h"
#include "write/fea/job.h"

/* The largest real fonts take about 10 MB. */
enum { RCV_MAX_FEATURE_FILE_SIZE = 1 << 27 };

#define RCV_FEA_INDENT "    "

/* What a class is first used for, which goes into its name. */
typedef enum rcv_class_role {
  RCV_CLASS_GROUP,
  RCV_CLASS_FIRST_IN_PAIR,
  RCV_CLASS_SECOND_IN_PAIR,
  RCV_CLASS_MARK_FILTER,
  RCV_CLASS_ROLE_COUNT
} rcv_class_role;

typedef struct rcv_class_name {
  rcv_class_role role;
  uint32_t number; /* among those of its role and first glyph, from 1; 0 until it is defined */
} rcv_class_name;

/* Text is printed to `block`. What it needs defined goes to `file`, which the block then follows.
 */
typedef struct rcv_fea_printer {
  rcv_fea_job *job;
  rcv_buffer *file;
  rcv_buffer block;
  RCV_ARRAY(rcv_class_name) class_names; /* for each set */
  uint32_t *class_counts;                /* for each glyph and role */
  bool *is_keyword;                      /* for each glyph */
} rcv_fea_printer;

/* Failures stick in the job. The caller closes the printer in any case. */
void rcv_fea_printer_open(rcv_fea_printer *printer, rcv_fea_job *job);
void rcv_fea_printer_close(rcv_fea_printer *printer);

/* False once the job has failed or the file is too large. */
bool rcv_fea_can_print(rcv_fea_printer *printer);

/* Moves the block to the file, after an empty line. */
void rcv_fea_end_block(rcv_fea_printer *printer);

static inline void rcv_fea_text(rcv_fea_printer *printer, const char *text) {
  rcv_buffer_text(&printer->block, text);
}

/* Each of these prints a space first. */
void rcv_fea_glyph(rcv_fea_printer *printer, uint32_t glyph);
void rcv_fea_glyph_list(rcv_fea_printer *printer, const uint32_t *glyphs, size_t count);
void rcv_fea_class(rcv_fea_printer *printer, uint32_t set, rcv_class_role role);
void rcv_fea_glyph_or_class(rcv_fea_printer *printer, uint32_t set);
void rcv_fea_anchor(rcv_fea_printer *printer, size_t at);
void rcv_fea_value(rcv_fea_printer *printer, uint16_t format, size_t record, size_t base);

/* The tag, with an underscore for each character that the syntax does not allow there. */
rcv_tag_text rcv_fea_tag(uint32_t tag);

#endif
