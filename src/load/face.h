/* The inside of an rcv_font, and the steps that open one. Private to this folder. */
#ifndef RCV_LOAD_FACE_H
#define RCV_LOAD_FACE_H

#include <ft2build.h>
#include FT_FREETYPE_H

#include "base/buffer.h"
#include "base/sorting.h"
#include "load/font.h"
#include "load/font_file.h"
#include "load/ligature_table.h"
#include "load/postscript/reader.h"
#include "load/variation/variation.h"

typedef struct rcv_glyph_names rcv_glyph_names;

typedef RCV_ARRAY(rcv_tag_text) rcv_tag_texts;

struct rcv_font {
  rcv_font_file file; /* empty if the caller owns the bytes */
  rcv_bytes unpacked; /* the file, or the sfnt inside a WOFF */
  uint32_t unpacked_face_index;
  rcv_buffer from_woff2; /* the chosen face of a WOFF2 file, as an sfnt */
  rcv_buffer masked;     /* a copy of it for FreeType, if the colour bitmaps must be hidden */
  bool has_woff_extras;  /* metadata or private data, outside the tables */
  RCV_ARRAY(rcv_table) tables;
  rcv_tag_texts tags[RCV_TAGS_OF_FEATURES + 1];

  FT_Library library;
  FT_Face face;
  hb_font_t *harfbuzz;      /* on the font's own tables */
  hb_font_t *shaper;        /* made on first use, for fonts without such tables */
  rcv_glyph_reader *reader; /* made on first use */

  rcv_font_info info;
  rcv_font_metadata metadata;
  rcv_postscript_font postscript;
  rcv_charmap charmap;
  rcv_name_table names;
  rcv_glyph_names *glyph_names;
  RCV_ARRAY(rcv_kerning_pair) afm_kerning;
  rcv_ligature_table afm_ligatures;

  rcv_variation variation;

  rcv_notes notes; /* on what was repaired or passed over in opening it */
  RCV_ARRAY(char *) texts;
  bool texts_failed;
};

/* Before FreeType sees the file: refuses what is cut short or would unpack past the limit. */
rcv_status rcv_check_container(rcv_bytes file, rcv_error *error);

rcv_status rcv_check_em(uint32_t units, rcv_error *error);
bool rcv_has_font_signature(rcv_bytes file);
void rcv_font_describe_container(rcv_font *font, rcv_bytes file);

/* The steps of opening, in order. */
rcv_status rcv_font_list_tables(rcv_font *font, rcv_error *error);
rcv_status rcv_font_uncover_outlines(rcv_font *font, rcv_error *error);
rcv_status rcv_font_check_tables(rcv_font *font, rcv_error *error);
rcv_status rcv_font_check_cmap(const rcv_font *font, rcv_error *error);
rcv_status rcv_font_list_contents(rcv_font *font, rcv_error *error);
rcv_status rcv_font_start_harfbuzz(rcv_font *font, rcv_error *error);
rcv_status rcv_font_read_charmap(rcv_font *font, rcv_error *error);
rcv_status rcv_font_reserve_glyph_names(rcv_font *font, rcv_error *error);
rcv_status rcv_font_check_glyph_places(const rcv_font *font, rcv_error *error);
rcv_status rcv_font_set_position(rcv_font *font, const rcv_font_options *options, rcv_error *error);
rcv_status rcv_font_swap_glyphs(rcv_font *font, rcv_error *error);
void rcv_font_read_metadata(rcv_font *font);
rcv_status rcv_font_open_postscript(rcv_font *font, rcv_error *error);
void rcv_font_read_type1_header(rcv_font *font);
void rcv_font_describe_instance(rcv_font *font);
rcv_status rcv_font_read_afm_beside(rcv_font *font, const char *path, rcv_error *error);

bool rcv_font_has_unicode_table(const rcv_font *font);
void rcv_glyph_names_destroy(rcv_glyph_names *names);

/* Finds a glyph by the name that the file gives it, or by its repaired one. */
bool rcv_font_find_glyph_name(const rcv_font *font, const char *name, uint32_t *glyph);

/* These return text that the font owns. When memory runs out they return "" and set
 * `texts_failed`. rcv_font_keep_text empties the buffer. */
const char *rcv_font_keep_text(rcv_font *font, rcv_buffer *text);
const char *rcv_font_join_text(rcv_font *font, const char *first, const char *separator,
                               const char *second);
const char *rcv_font_name_text(rcv_font *font, uint32_t name_id); /* "" if there is none */
const char *rcv_font_legacy_text(rcv_font *font, const char *utf8_or_latin1);
const char *rcv_font_dictionary_text(rcv_font *font, const char *text); /* as FreeType gives it */
const char *rcv_font_postscript_text(rcv_font *font, const char *text);

/* Puts a face of FreeType's at the font's user coordinates. */
FT_Error rcv_font_move_face(const rcv_font *font, FT_Face face);

/* As FT_New_Memory_Face, in the font's library. */
FT_Error rcv_font_new_face(const rcv_font *font, rcv_bytes file, uint32_t index, FT_Face *face);

const char *rcv_weight_name(uint32_t weight_class);

/* What an fsType forbids, or "" if nothing. */
const char *rcv_embedding_limit(uint16_t flags);

const char *rcv_describe_freetype_error(FT_Error code);

/* Fails with "ACTION: the cause". */
static inline rcv_status rcv_fail_freetype(rcv_error *error, const char *action, FT_Error code) {
  if (FT_ERROR_BASE(code) == FT_Err_Out_Of_Memory) return RCV_FAIL_MEMORY(error);
  return RCV_FAIL(error, RCV_ERROR_DAMAGED, "%s: %s", action, rcv_describe_freetype_error(code));
}

static inline double rcv_from_fixed(FT_Fixed value) { return (double)value / 65536; }

#endif
