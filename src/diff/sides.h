/* The two fonts of a full comparison, each at its position, and shaping with both at once.
 *
 * A run of glyphs is shaped as it stands, with no character map and no script's own rules, so that
 * any rule can be reached. Every glyph that has a width is one em wide meanwhile: a difference in
 * advances is reported by itself, and must not pass for one in kerning or in a mark's place. */
#ifndef RCV_DIFF_SIDES_H
#define RCV_DIFF_SIDES_H

#include "diff/findings.h"
#include "load/font.h"

#define RCV_NO_PARTNER UINT32_MAX

typedef struct rcv_side_glyph {
  uint32_t partner;    /* in the other font */
  uint32_t code_point; /* the lowest that maps to it, or 0 */
  bool has_width;      /* the same for both partners */
} rcv_side_glyph;

typedef struct rcv_side {
  rcv_font *font;
  uint32_t glyph_count;
  double scale; /* to the first font's units */
  rcv_side_glyph *glyphs;
  bool *right_to_left;
  bool is_sfnt;
  bool has_plain_pairs;  /* It may kern by a `kern` table or an AFM. */
  hb_font_t *own_shaper; /* the font's */
  hb_font_t *shaper;
  hb_unicode_funcs_t *glyph_properties;
  hb_buffer_t *buffer; /* holds what was last shaped */
  bool takes_glyphs, has_true_advances;
} rcv_side;

/* Must not move once it is started. Lengths are in the first font's units. */
typedef struct rcv_sides {
  rcv_side of[2];
  rcv_findings *findings;
  double tolerance;       /* that of the glyphs */
  double given_tolerance; /* the same if the caller chose it, and else 0 */
  double rounding;        /* how far a stored value may move between the fonts' ems or positions */
} rcv_sides;

/* Takes zeroed sides and the pairs of glyphs. Stop them also after a failure. */
rcv_status rcv_sides_start(rcv_sides *sides, rcv_font *const fonts[2], const rcv_glyph_diff *glyphs,
                           size_t glyph_count, rcv_error *error);
void rcv_sides_stop(rcv_sides *sides);

/* Whether two lengths, each in its font's units and made of `terms` stored values, differ. */
bool rcv_sides_differ(const rcv_sides *sides, double first, double second, size_t terms);

/* Whether the second font is a bare PostScript one, which cannot hold all that the first can. */
static inline bool rcv_sides_lose_tables(const rcv_sides *sides) {
  return sides->of[0].is_sfnt && !sides->of[1].is_sfnt;
}

/* A table as the shaper sees it, which includes the GSUB made from an AFM. The font owns it. */
rcv_bytes rcv_side_table(const rcv_side *side, uint32_t tag);

typedef struct rcv_shaping_request {
  hb_language_t language;
  hb_direction_t direction; /* for a text, HB_DIRECTION_INVALID means that of its script */
  const hb_feature_t *features;
  size_t feature_count;
} rcv_shaping_request;

/* The language that makes rcv_sides_shape_glyphs choose these OpenType tags. */
hb_language_t rcv_language_of_tags(uint32_t script, uint32_t language);

/* These leave the result in each side's buffer. The glyphs are the first font's and have partners.
 */
void rcv_sides_shape_glyphs(rcv_sides *sides, const uint32_t *glyphs, size_t count,
                            const rcv_shaping_request *shaping);
void rcv_side_shape_glyphs(rcv_side *side, const uint32_t *glyphs, size_t count,
                           const rcv_shaping_request *shaping);
void rcv_sides_shape_text(rcv_sides *sides, const char *text, const rcv_shaping_request *shaping);

typedef enum rcv_mismatch_kind {
  RCV_MISMATCH_NONE,
  RCV_MISMATCH_GLYPHS,
  RCV_MISMATCH_ADVANCE, /* of the whole run */
  RCV_MISMATCH_PLACE
} rcv_mismatch_kind;

typedef struct rcv_mismatch {
  rcv_mismatch_kind kind;
  size_t index; /* in the buffers, of the glyph whose place differs */
} rcv_mismatch;

/* Compares the buffers, but for the place of the glyph of cluster `ignored`. */
rcv_mismatch rcv_sides_compare(const rcv_sides *sides, size_t ignored);

/* Puts into words what a side's buffer holds where the mismatch is. */
void rcv_side_describe(const rcv_side *side, rcv_mismatch mismatch, rcv_buffer *text);

/* Appends a length of this side, in the first font's units. */
void rcv_side_write_length(const rcv_side *side, double length, rcv_buffer *text);
void rcv_side_write_advance(const rcv_side *side, double change, rcv_buffer *text);
void rcv_side_write_place(const rcv_side *side, uint32_t glyph, rcv_point place, rcv_buffer *text);
const char *rcv_side_glyph_name(const rcv_side *side, uint32_t glyph);

#endif
