/* The places of a family's files in the TeX Directory Structure. */
#ifndef RCV_TEX_TREE_H
#define RCV_TEX_TREE_H

#include "base/output.h"
#include "tex/styles.h"

typedef enum rcv_tex_file_kind {
  RCV_TEX_FILE_STY,
  RCV_TEX_FILE_FD,
  RCV_TEX_FILE_MAP,
  RCV_TEX_FILE_ENC,
  RCV_TEX_FILE_TFM,
  RCV_TEX_FILE_PFB
} rcv_tex_file_kind;

/* `name` has no extension. Takes the contents, as rcv_output_add_part does. */
void rcv_tex_add_file(rcv_output *output, const rcv_tex_family *family, rcv_tex_file_kind kind,
                      const char *name, rcv_buffer *contents);

#endif
