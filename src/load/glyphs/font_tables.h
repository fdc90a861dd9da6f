/* Opens a font's glyph and metrics tables for the readers in this folder, which know only bytes.
 * The font owns those bytes. */
#ifndef RCV_LOAD_GLYPHS_FONT_TABLES_H
#define RCV_LOAD_GLYPHS_FONT_TABLES_H

#include "load/font.h"
#include "load/glyphs/truetype_glyph.h"

rcv_glyf rcv_font_glyf(const rcv_font *font);
rcv_metrics_table rcv_font_hmtx(const rcv_font *font);
rcv_metrics_table rcv_font_vmtx(const rcv_font *font);
rcv_truetype_tables rcv_font_truetype_tables(const rcv_font *font);

/* Loads a glyph of a TrueType font at the font's position, on the font's own thread. The result is
 * valid until the font loads another glyph. An error names the glyph. */
rcv_status rcv_font_load_truetype_glyph(rcv_font *font, uint32_t id,
                                        const rcv_truetype_glyph **glyph, rcv_error *error);

#endif
