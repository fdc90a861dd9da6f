/* A family of fonts as a tree of files for pdfLaTeX, from memory to memory. */
#ifndef RECURVE_TEX_H
#define RECURVE_TEX_H

#include "font.h"
#include "output.h"
#include "refit.h"

RCV_BEGIN_DECLS

enum { RCV_MAX_TEX_STYLES = 256 };

/* All but `family` are as in rcv_convert_options. */
typedef struct rcv_tex_options {
  size_t size;
  rcv_fit fit;
  bool remove_overlaps;
  bool hints;
  bool strict;
  double tolerance;
  /* The ASCII letters and digits of this name the package and its files. NULL means the fonts'
   * family name, which they must then share. */
  const char *family;
  uint32_t jobs;
} rcv_tex_options;

RCV_API void rcv_tex_options_init(rcv_tex_options *options, size_t size);

/* Each font is one style, so open a variable font once for each instance. Every part of the output
 * is an RCV_PART_TREE_FILE, and the first is the package, "tex/latex/NAME/NAME.sty". An error that
 * concerns one font starts with its full name. The caller destroys `*output`. */
RCV_API rcv_status rcv_make_tex_family(rcv_font *const *fonts, size_t font_count,
                                       const rcv_tex_options *options, rcv_output **output,
                                       rcv_error *error);

RCV_END_DECLS
#endif
