/* One face of a font file, unpacked and checked, with its tables and FreeType's view of it. */
#ifndef RCV_LOAD_FACE_H
#define RCV_LOAD_FACE_H

#include <ft2build.h>
#include FT_FREETYPE_H
#include <recurve/font.h>

#include "base/notes.h"
#include "load/container/tables.h"

typedef struct rcv_face {
  rcv_font_kind kind;
  rcv_font_container container;
  uint32_t face_count, glyph_count, units_per_em;
  bool has_woff_extras; /* metadata or private data, outside the tables */

  rcv_tables tables;       /* none for Type 1 and bare CFF */
  rcv_bytes unpacked;      /* the file, or the sfnt inside a WOFF */
  uint32_t unpacked_index; /* of the face within those bytes */
  rcv_buffer from_woff2;   /* the chosen face of a WOFF2 file, as an sfnt */
  rcv_buffer masked;       /* a copy for FreeType, if something must be hidden from it */

  FT_Library library;
  FT_Face freetype;
} rcv_face;

/* Fills a zeroed face, which points into `file`. Close it after a failure too. */
rcv_status rcv_face_open(rcv_face *face, rcv_bytes file, const rcv_font_options *options,
                         rcv_notes *notes, rcv_error *error);
void rcv_face_close(rcv_face *face);

/* Opens the face once more, for a thread that needs its own. */
FT_Error rcv_face_reopen(const rcv_face *face, FT_Face *freetype);

static inline rcv_bytes rcv_face_table(const rcv_face *face, uint32_t tag) {
  return rcv_tables_find(&face->tables, tag);
}

const char *rcv_describe_freetype_error(FT_Error code);

static inline rcv_status rcv_fail_without_outlines(bool has_bitmaps, rcv_error *error) {
  return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                  "the font has no outlines%s; use a TrueType, CFF or Type 1 version of it",
                  has_bitmaps ? ", only bitmaps" : "");
}

/* Fails with "ACTION: the cause". */
static inline rcv_status rcv_fail_freetype(rcv_error *error, const char *action, FT_Error code) {
  if (FT_ERROR_BASE(code) == FT_Err_Out_Of_Memory) return RCV_FAIL_MEMORY(error);
  return RCV_FAIL(error, RCV_ERROR_DAMAGED, "%s: %s", action, rcv_describe_freetype_error(code));
}

#endif
