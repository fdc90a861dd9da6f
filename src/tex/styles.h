/* Sorting a family's fonts into the series and shapes by which LaTeX selects them. */
#ifndef RCV_TEX_STYLES_H
#define RCV_TEX_STYLES_H

#include "base/notes.h"
#include "tex/source.h"

/* ASCII letters and digits, which mean nothing but themselves in TeX, PostScript and a path. */
typedef struct rcv_tex_word {
  char text[41];
} rcv_tex_word;

/* Letters lose their accents, and all else is left out. Sets `*failed` if memory runs out. */
rcv_tex_word rcv_tex_word_from(const char *text, bool *failed);

typedef enum rcv_tex_slope {
  RCV_TEX_UPRIGHT,
  RCV_TEX_ITALIC,
  RCV_TEX_SLANTED,
  RCV_TEX_SLOPE_COUNT
} rcv_tex_slope;

typedef struct rcv_tex_style {
  rcv_font *font;
  rcv_tex_word series; /* such as "m", "b" or "sbc" */
  rcv_tex_slope slope;
  rcv_tex_variant features; /* this and the next are set when the style is written */
  bool is_monospaced;
} rcv_tex_style;

typedef struct rcv_tex_family {
  rcv_tex_word name;
  rcv_tex_style *styles;
  size_t style_count;
  const rcv_tex_style *regular; /* whose series stands for "m" */
  const rcv_tex_style *bold;    /* whose series stands for "b" and "bx"; or NULL */
} rcv_tex_family;

/* Sets each style's series and slope from its font, and the regular and the bold. */
rcv_status rcv_tex_sort_styles(rcv_tex_family *family, rcv_notes *notes, rcv_error *error);

/* NULL if there is none. */
const rcv_tex_style *rcv_tex_find_style(const rcv_tex_family *family, const char *series,
                                        rcv_tex_slope slope);

/* "n", "it" or "sl", and in small capitals "sc", "scit" or "scsl". */
const char *rcv_tex_shape_name(rcv_tex_slope slope, rcv_tex_variant variant);

/* What a LaTeX family's name has after the package's: "", "-OsF" or "-LF". */
const char *rcv_tex_figures_suffix(rcv_tex_variant variant);

typedef struct rcv_tex_file_name {
  char text[2 * sizeof(rcv_tex_word) + sizeof "-OsF--scit-ot1"];
} rcv_tex_file_name;

/* Without extensions: "Lato-b-it" for a Type 1 font, and "Lato-OsF-b-scit-t1" for a TFM. TeX Live
 * names its own in other ways, so that none of its virtual fonts can take the place of ours. */
rcv_tex_file_name rcv_tex_style_file(const rcv_tex_family *family, const rcv_tex_style *style);
rcv_tex_file_name rcv_tex_font_file(const rcv_tex_family *family, const rcv_tex_style *style,
                                    rcv_tex_encoding encoding, rcv_tex_variant variant);

void rcv_tex_lower_case(char *text);

#endif
