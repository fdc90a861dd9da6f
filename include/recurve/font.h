/* An open font: one face, at one position if it is variable. A font serves one thread at a time. */
#ifndef RECURVE_FONT_H
#define RECURVE_FONT_H

#include "outline.h"

RCV_BEGIN_DECLS

typedef struct rcv_font rcv_font;

typedef struct rcv_font_options {
  size_t size;
  uint32_t face_index;    /* within a collection */
  const char *variations; /* "wght=700,wdth=75", or NULL */
  const char *instance;   /* a named instance, or NULL; `variations` apply on top of it */
  /* A value for each axis, in the font's order, or NULL. They take the place of an instance's, and
   * `variations` apply on top of them. */
  const double *coordinates;
  size_t coordinate_count;
  /* Also opens a font that has only CBDT or sbix images. It can be described, rendered and drawn as
   * a sheet; the calls that need outlines refuse it. */
  bool allow_bitmaps;
} rcv_font_options;

typedef enum rcv_font_kind {
  RCV_FONT_TRUETYPE = 0,
  RCV_FONT_CFF = 1,
  RCV_FONT_TYPE1 = 2,
  RCV_FONT_BITMAP = 3 /* only with `allow_bitmaps` */
} rcv_font_kind;

/* The kind of file. A collection inside a WOFF2 counts as WOFF2. */
typedef enum rcv_font_container {
  RCV_CONTAINER_SFNT = 0, /* .ttf or .otf */
  RCV_CONTAINER_COLLECTION = 1,
  RCV_CONTAINER_WOFF = 2,
  RCV_CONTAINER_WOFF2 = 3,
  RCV_CONTAINER_CFF = 4,
  RCV_CONTAINER_PFB = 5,
  RCV_CONTAINER_PFA = 6
} rcv_font_container;

/* Text is UTF-8 and never NULL. Lengths are in font units. */
typedef struct rcv_font_info {
  rcv_font_kind kind;
  const char *family_name;
  const char *style_name;
  const char *postscript_name;
  uint32_t glyph_count;
  uint32_t units_per_em;
  uint32_t face_count;
  uint32_t axis_count;
  uint32_t instance_count;
  double ascender, descender, line_gap;
  rcv_font_container container;
  const char *version, *copyright, *license;
  uint32_t character_count;
  uint32_t weight_class, width_class; /* as in OS/2: 400 and 5 are normal */
  double italic_angle;                /* in degrees, negative to the right */
  bool is_symbol;                     /* its characters lie at U+F020 to U+F0FF */
  uint32_t embedding_flags;           /* fsType */
  const char *embedding_limit;        /* what those forbid, in English; "" if nothing */
} rcv_font_info;

typedef struct rcv_font_axis {
  const char *tag;
  const char *name;
  double minimum, default_value, maximum;
  double value; /* where this font stands */
} rcv_font_axis;

typedef enum rcv_font_tags {
  RCV_TAGS_OF_TABLES = 0,
  RCV_TAGS_OF_SCRIPTS = 1, /* of GSUB and GPOS together, as are the features */
  RCV_TAGS_OF_FEATURES = 2
} rcv_font_tags;

RCV_API void rcv_font_options_init(rcv_font_options *options, size_t size);

/* The format is told by content. A Type 1 file takes its kerning from an AFM beside it. The file
 * may be mapped: while the font is open it may be renamed, replaced or removed, but not rewritten.
 */
RCV_API rcv_status rcv_font_open(const char *path, const rcv_font_options *options, rcv_font **font,
                                 rcv_error *error);

/* `data` must outlive the font. */
RCV_API rcv_status rcv_font_open_memory(const void *data, size_t size,
                                        const rcv_font_options *options, rcv_font **font,
                                        rcv_error *error);
RCV_API void rcv_font_destroy(rcv_font *font);

/* Moves a variable font, as if it had been opened with these options; `face_index` is not read, and
 * NULL stands for the default position. Text that rcv_font_get_info gave before is freed, and
 * results that refer to the font, such as a diff, must not be used any more. A position that is
 * refused leaves the font where it was; after RCV_ERROR_MEMORY, move it again or destroy it. */
RCV_API rcv_status rcv_font_set_position(rcv_font *font, const rcv_font_options *options,
                                         rcv_error *error);

/* What these return belongs to the font; it is NULL for an index that is out of range. */
RCV_API const rcv_font_info *rcv_font_get_info(const rcv_font *font);
RCV_API const rcv_font_axis *rcv_font_get_axis(const rcv_font *font, uint32_t index);
RCV_API const char *rcv_font_get_instance_name(const rcv_font *font, uint32_t index);

/* Fills in a named instance's value on each of the font's axes; false if there is no such instance.
 */
RCV_API bool rcv_font_get_instance_coordinates(const rcv_font *font, uint32_t index,
                                               double *coordinates);

/* Each list is sorted, and its tags have no trailing spaces. */
RCV_API const char *rcv_font_get_tag(const rcv_font *font, rcv_font_tags list, uint32_t index);

/* The name as it is written to fonts: unique and valid PostScript, repaired or derived if need be.
 */
RCV_API const char *rcv_font_get_glyph_name(const rcv_font *font, uint32_t glyph);

/* The glyph for a Unicode code point, or 0. In a variable font, the one that its position swaps in.
 */
RCV_API uint32_t rcv_font_map_character(const rcv_font *font, uint32_t code_point);

/* Lists the font's characters in ascending order, for `index` from 0 to below `character_count`.
 * Sets `*code_point` and returns its glyph. Past the end it returns 0 and sets nothing. */
RCV_API uint32_t rcv_font_get_character(const rcv_font *font, uint32_t index, uint32_t *code_point);

/* Finds a glyph from one character, a glyph name, "U+XXXX" or "gidN". */
RCV_API rcv_status rcv_font_find_glyph(const rcv_font *font, const char *text, uint32_t *glyph,
                                       rcv_error *error);

/* Replaces `outline` with the unhinted glyph, components flattened. `advance` may be NULL. */
RCV_API rcv_status rcv_font_load_glyph(rcv_font *font, uint32_t glyph, rcv_outline *outline,
                                       double *advance, rcv_error *error);

RCV_END_DECLS
#endif
