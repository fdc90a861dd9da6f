/* The input is a TrueType or OpenType font file. Its layout tables are made static and free of
 * point references, at a position away from the default; no outline is converted. */
#include "write/sfnt/layout.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static const rcv_position position = {3, {12000, -8000, 16384}};
  rcv_font *font;
  if (rcv_font_open_memory(data, size, NULL, &font, NULL) != RCV_OK) return 0;
  size_t count;
  const rcv_table *tables = rcv_font_tables(font, &count);
  rcv_table_set set = {0};
  for (size_t i = 0; i < count; i++) rcv_table_set_borrow(&set, tables[i].tag, tables[i].bytes);
  rcv_output *notes = rcv_output_create();
  if (notes)
    rcv_resolve_layout(&set, font, &position, (rcv_layout_kept){size & 1, size & 2}, notes, NULL);
  rcv_output_destroy(notes);
  rcv_table_set_free(&set);
  rcv_font_destroy(font);
  return 0;
}
