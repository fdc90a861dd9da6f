/* A few old CJK fonts, which FreeType calls tricky, put their strokes in place with bytecode. */
#ifndef RCV_LOAD_GLYPHS_BYTECODE_H
#define RCV_LOAD_GLYPHS_BYTECODE_H

#include <ft2build.h>
#include FT_FREETYPE_H

#include "load/glyphs/contour_points.h"

/* Sets the size at which the bytecode runs. At one pixel a font unit it distorts nothing. */
FT_Error rcv_bytecode_prepare(FT_Face face);

/* Moves the points of a glyph to where its bytecode puts them. */
rcv_status rcv_bytecode_run(FT_Face face, uint32_t glyph, rcv_contour_points *contours,
                            rcv_error *error);

#endif
