/* The steps that make an OpenType font's tables, in order. Each keeps what the source font has as
 * far as it still holds, and builds what the source lacks. */
#ifndef RCV_WRITE_SFNT_TABLES_H
#define RCV_WRITE_SFNT_TABLES_H

#include "spec/tags.h"
#include "write/numbers.h"
#include "write/sfnt/table_set.h"

typedef struct rcv_sfnt {
  const rcv_draft *draft;
  rcv_font *source;
  rcv_table_set *tables;
  rcv_output *output; /* for notes */
} rcv_sfnt;

static inline bool rcv_sfnt_keeps_bytecode(const rcv_sfnt *sfnt) {
  return rcv_draft_keeps_points(sfnt->draft) && sfnt->draft->options->hints;
}

rcv_status rcv_sfnt_copy_tables(const rcv_sfnt *sfnt, rcv_error *error);
rcv_status rcv_sfnt_make_head(const rcv_sfnt *sfnt, rcv_error *error); /* and maxp and post */
rcv_status rcv_sfnt_make_horizontal_metrics(const rcv_sfnt *sfnt, rcv_error *error);
rcv_status rcv_sfnt_make_vertical_metrics(const rcv_sfnt *sfnt, rcv_error *error);
rcv_status rcv_sfnt_make_cmap(const rcv_sfnt *sfnt, rcv_error *error);
rcv_status rcv_sfnt_make_name(const rcv_sfnt *sfnt, rcv_error *error);
rcv_status rcv_sfnt_make_os2(const rcv_sfnt *sfnt, rcv_error *error);
rcv_status rcv_sfnt_make_layout(const rcv_sfnt *sfnt, rcv_error *error);
rcv_status rcv_sfnt_make_variations(const rcv_sfnt *sfnt, rcv_error *error); /* HVAR and VVAR */
rcv_status rcv_sfnt_make_instance(const rcv_sfnt *sfnt, rcv_error *error);   /* MVAR and STAT */

/* Turns the finished post table into version 2. */
rcv_status rcv_sfnt_add_glyph_names(const rcv_sfnt *sfnt, rcv_error *error);

/* Writes four bytes of a table that are wrong in the source, with a note that names the field. */
void rcv_sfnt_repair_field(const rcv_sfnt *sfnt, uint32_t tag, size_t offset, const char *name,
                           uint32_t value);

static inline void rcv_add_fwords(rcv_buffer *table, const double *values, size_t count) {
  for (size_t i = 0; i < count; i++) rcv_buffer_u16(table, rcv_fword(values[i]));
}

/* Returns the tangent of the italic angle, positive where the font leans to the right. */
double rcv_sfnt_slant(const rcv_sfnt *sfnt);

#endif
