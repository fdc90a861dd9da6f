/* Looking glyphs and colours up in COLR and CPAL. Nothing here allocates or changes the table, so
 * threads may share it. */
#ifndef RCV_COLOR_COLR_TABLE_H
#define RCV_COLOR_COLR_TABLE_H

#include <recurve/picture.h>

#include "base/error.h"
#include "color/glyph_records.h"

/* Each array lies wholly within the table. */
typedef struct rcv_colr_table {
  rcv_bytes bytes;
  rcv_glyph_records base_glyphs, layers;              /* of version 0 */
  rcv_glyph_records base_paints, layer_paints, clips; /* of version 1 */
  bool is_damaged; /* an array ran past the table's end, and was left out */
} rcv_colr_table;

rcv_colr_table rcv_colr_table_open(rcv_bytes bytes);

/* A glyph's LayerRecords; none if it has no version 0 form, or if they are out of range. */
rcv_glyph_records rcv_colr_find_layers(const rcv_colr_table *table, uint32_t glyph);

/* These return an offset in the table, or 0 if there is no such thing. */
size_t rcv_colr_find_paint(const rcv_colr_table *table, uint32_t glyph);
size_t rcv_colr_find_layer_paint(const rcv_colr_table *table, size_t index);
size_t rcv_colr_find_clip_box(const rcv_colr_table *table, uint32_t glyph);

typedef struct rcv_palette {
  rcv_bytes records;
  rcv_color foreground; /* which the owner sets */
} rcv_palette;

uint32_t rcv_palette_count(rcv_bytes cpal);

/* Palette 0 of a font without any is empty. Fails for another index that the font lacks. */
rcv_status rcv_palette_open(rcv_bytes cpal, uint32_t index, rcv_palette *palette, rcv_error *error);

/* An entry that the palette lacks means the foreground, as RCV_COLR_FOREGROUND does. */
rcv_color rcv_palette_color(const rcv_palette *palette, uint32_t entry);

#endif
