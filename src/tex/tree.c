#include "tex/tree.h"

#include <stdio.h>

void rcv_tex_add_file(rcv_output *output, const rcv_tex_family *family, rcv_tex_file_kind kind,
                      const char *name, rcv_buffer *contents) {
  static const struct {
    const char *folder, *extension;
  } places[] = {[RCV_TEX_FILE_STY] = {"tex/latex", "sty"},
                [RCV_TEX_FILE_FD] = {"tex/latex", "fd"},
                [RCV_TEX_FILE_MAP] = {"fonts/map/dvips", "map"},
                [RCV_TEX_FILE_ENC] = {"fonts/enc/dvips", "enc"},
                [RCV_TEX_FILE_TFM] = {"fonts/tfm/recurve", "tfm"},
                [RCV_TEX_FILE_PFB] = {"fonts/type1/recurve", "pfb"}};
  char path[2 * sizeof(rcv_tex_file_name)];
  (void)snprintf(path, sizeof path, "%s/%s/%s.%s", places[kind].folder, family->name.text, name,
                 places[kind].extension);
  rcv_output_add_part(output, RCV_PART_TREE_FILE, path, contents);
}
