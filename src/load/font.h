/* What the later stages ask of a font. All of it describes the chosen face and variation. */
#ifndef RCV_LOAD_FONT_H
#define RCV_LOAD_FONT_H

#include <hb.h>
#include <recurve/font.h>

#include "base/output.h"
#include "base/reader.h"
#include "layout/kerning/kerning.h"
#include "layout/ligatures/ligature_table.h"
#include "load/container/tables.h"
#include "load/names/charmap.h"
#include "load/names/description.h"
#include "load/names/name_table.h"
#include "outline/outline.h"
#include "spec/position.h"

/* Loads glyphs on one thread. Several readers of one font work at once; create and destroy them on
 * the font's own thread. */
typedef struct rcv_glyph_reader rcv_glyph_reader;
rcv_status rcv_glyph_reader_create(rcv_font *font, rcv_glyph_reader **reader, rcv_error *error);
void rcv_glyph_reader_destroy(rcv_glyph_reader *reader);

/* A reader starts at its font's position, and this gives it one of its own for outlines and
 * advances. A multiple master Type 1 font stays where the font is, which blends its masters. */
void rcv_glyph_reader_set_position(rcv_glyph_reader *reader, const rcv_position *position);

/* As rcv_font_load_glyph. An error names the glyph. */
rcv_status rcv_glyph_reader_load(rcv_glyph_reader *reader, uint32_t glyph, rcv_outline *outline,
                                 double *advance, rcv_error *error);

/* Puts the glyph's name before the error, if `status` is one. Returns `status`. */
rcv_status rcv_blame_glyph(const rcv_font *font, uint32_t glyph, rcv_status status,
                           rcv_error *error);

/* How far, in font units, another reader's points for the glyph last loaded may lie from ours. It
 * covers our rounding of computed TrueType points to 1/1024 unit, and the last bit of a position,
 * which readers round differently. It is 0 for stored coordinates and for PostScript outlines. */
double rcv_glyph_reader_slack(const rcv_glyph_reader *reader);

/* These are described in load/postscript/reader.h, and are NULL for a TrueType font. The reader
 * holds the hints, seac and regions of the glyph last loaded. */
const struct rcv_postscript_font *rcv_font_postscript(const rcv_font *font);
const struct rcv_postscript_reader *rcv_glyph_reader_postscript(const rcv_glyph_reader *reader);

/* Whether it is CID-keyed, or a CFF2 font without glyph names. */
bool rcv_font_is_keyed_by_number(const rcv_font *font);

/* The points that a TrueType glyph stores, placed as in its outline; none for other kinds of font.
 * The caller frees `*points`. */
rcv_status rcv_font_glyph_points(rcv_font *font, uint32_t glyph, rcv_point **points, size_t *count,
                                 rcv_error *error);

/* Whether a variable font stands away from its default, or at a named instance that was asked
 * for. Its names and style then differ from those in its tables. */
bool rcv_font_is_varied(const rcv_font *font);

/* The one position that outlines, metrics and layout share. A static font has no axes. */
const rcv_position *rcv_font_position(const rcv_font *font);

/* What MVAR adds to the font-wide metric with this value tag, in font units. */
double rcv_font_metric_change(const rcv_font *font, uint32_t tag);

typedef struct rcv_vertical_metric {
  double advance;
  double origin; /* the height from which the glyph hangs */
} rcv_vertical_metric;

bool rcv_font_has_vertical_metrics(const rcv_font *font);
rcv_status rcv_font_vertical_metric(rcv_font *font, uint32_t glyph, rcv_vertical_metric *metric,
                                    rcv_error *error);

/* Adds the notes that hold for every output format, such as a warning on fsType. Those on its
 * position do not hold if it stays variable. */
void rcv_font_add_notes(const rcv_font *font, bool stays_variable, rcv_output *output);

/* An sfnt table as the file holds it, owned by the font; empty if there is none. */
rcv_bytes rcv_font_table(const rcv_font *font, uint32_t tag);

/* All of them, by ascending tag; none for Type 1 and bare CFF. */
const rcv_table *rcv_font_tables(const rcv_font *font, size_t *count);

/* Whether GSUB or GPOS lists it. */
bool rcv_font_has_feature(const rcv_font *font, uint32_t tag);

/* For shaping: scaled to font units, with the variation set. The font owns it. Type 1 has one too.
 */
rcv_status rcv_font_shaper(rcv_font *font, hb_font_t **shaper, rcv_error *error);

const rcv_name_table *rcv_font_names(const rcv_font *font);
const rcv_charmap *rcv_font_charmap(const rcv_font *font);

/* The character map, by ascending code point. A symbol font's is at U+F020 to U+F0FF. */
const rcv_mapping *rcv_font_mappings(const rcv_font *font, size_t *count);

/* The glyph for each of the 256 codes of a Type 1 or CFF font's built-in encoding, 0 where it has
 * none. NULL if the font has no encoding but a standard one. */
const uint16_t *rcv_font_own_encoding(const rcv_font *font);

const rcv_font_metadata *rcv_font_get_metadata(const rcv_font *font);

/* Kerning from the AFM beside a Type 1 font, sorted by left glyph and then by right. */
const rcv_kerning_pair *rcv_font_afm_kerning(const rcv_font *font, size_t *count);

/* Its ligatures; all zeros for a font that has none. */
const rcv_ligature_table *rcv_font_afm_ligatures(const rcv_font *font);

#endif
