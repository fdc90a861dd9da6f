/* PostScript hints: alignment zones and standard widths for a font, stems for each glyph. */
#ifndef RCV_HINT_HINTS_H
#define RCV_HINT_HINTS_H

#include "load/font.h"
#include "load/postscript/hint_data.h"
#include "refit/varied/model.h"

/* The maximum distance of a stem's edge from the origin, in font units. A stem is written as a
 * difference of differences, which must fit in 16 bits. */
enum { RCV_FARTHEST_STEM_EDGE = 16000 };

/* The letters that a Private DICT serves. */
typedef enum rcv_script_choice {
  RCV_ALL_SCRIPTS,
  RCV_IDEOGRAPHIC_SCRIPTS,
  RCV_OTHER_SCRIPTS
} rcv_script_choice;

/* Measures the font, for outlines scaled to `units_per_em`. */
rcv_status rcv_font_hints_derive(rcv_font *font, rcv_script_choice choice, double units_per_em,
                                 rcv_font_hints *hints, rcv_error *error);

/* Scratch space for one thread; NULL when memory runs out. `font_hints` must outlive it. */
typedef struct rcv_hinter rcv_hinter;
rcv_hinter *rcv_hinter_create(const rcv_font_hints *font_hints);
void rcv_hinter_destroy(rcv_hinter *hinter);

/* Changes the zones and widths that the next glyphs are hinted with. */
void rcv_hinter_use(rcv_hinter *hinter, const rcv_font_hints *font_hints);

/* Hints an outline as it will be written. `*hints` is valid until the hinter's next glyph. */
rcv_status rcv_hint_glyph(rcv_hinter *hinter, const rcv_outline *outline,
                          const rcv_glyph_hints **hints, rcv_error *error);

/* Hints the default master, and gives the stems deltas. Only stems that keep their order everywhere
 * stay, and two that clash anywhere are never in force together. Where the cells have too many
 * corners to check, that holds at the model's positions. The model has the outline's regions, in
 * their order, and may have others between them. */
rcv_status rcv_hint_varied_glyph(rcv_hinter *hinter, const rcv_varied_outline *outline,
                                 const rcv_variation_model *model, const rcv_glyph_hints **hints,
                                 rcv_error *error);

#endif
