/* The files of one style: its Type 1 font, and a TFM, an encoding and a line of the map for each
 * font that TeX can load from it. */
#ifndef RCV_TEX_STYLE_FILES_H
#define RCV_TEX_STYLE_FILES_H

#include <recurve/convert.h>

#include "tex/coverage.h"
#include "tex/tree.h"

typedef struct rcv_tex_file {
  rcv_tex_file_kind kind;
  rcv_tex_file_name name;
  rcv_buffer contents;
} rcv_tex_file;

/* What the styles have added so far. Starts zeroed. */
typedef struct rcv_tex_files {
  RCV_ARRAY(rcv_tex_file) list;
  rcv_buffer map;
  rcv_tex_coverage coverage;
} rcv_tex_files;

void rcv_tex_files_free(rcv_tex_files *files);

/* Also sets the style's `features` and `is_monospaced`. Notes and errors do not name the style. */
rcv_status rcv_tex_add_style(rcv_tex_files *files, const rcv_tex_family *family,
                             rcv_tex_style *style, const rcv_convert_options *options,
                             rcv_notes *notes, rcv_error *error);

#endif
