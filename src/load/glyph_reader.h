/* Loads a glyph of any font: load/glyphs reads TrueType ones, and load/postscript the others.
 * load/font.h has the calls that hold for both. */
#ifndef RCV_LOAD_GLYPH_READER_H
#define RCV_LOAD_GLYPH_READER_H

#include "load/font.h"
#include "load/glyphs/truetype_glyph.h"
#include "outline/glyph.h"

/* Loads a glyph of a TrueType font at the font's position, on the font's own thread. The result is
 * valid until the font loads another glyph. An error names the glyph. */
rcv_status rcv_font_load_truetype_glyph(rcv_font *font, uint32_t id,
                                        const rcv_truetype_glyph **glyph, rcv_error *error);

/* The TrueType glyph that the reader loaded last, or NULL for another kind of font. */
const rcv_truetype_glyph *rcv_glyph_reader_truetype(const rcv_glyph_reader *reader);

/* Loads only the components and the advance, if the glyph is a TrueType composite and they can be
 * had without its points. Otherwise it returns false, and no glyph is loaded. */
bool rcv_glyph_reader_load_composite(rcv_glyph_reader *reader, uint32_t glyph, double *advance);

/* The own components of the glyph that the reader loaded last: a TrueType composite's, with matched
 * points turned into offsets, or the base and accent of a seac. */
size_t rcv_glyph_reader_component_count(const rcv_glyph_reader *reader);
rcv_component rcv_glyph_reader_component(const rcv_glyph_reader *reader, size_t index);

/* For decoding a TrueType glyph once and placing it at many positions. The font owns the bytes. */
rcv_truetype_tables rcv_font_truetype_tables(const rcv_font *font);

/* Fails if the font has no outlines, or has them in a form that cannot be read. */
rcv_status rcv_font_check_outlines(const rcv_font *font, rcv_error *error);

/* Whether its glyphs have their shapes only after their bytecode has run. */
bool rcv_font_needs_bytecode(const rcv_font *font);

#endif
