/* The input is a font file of any kind. It becomes a TeX family, whose Type 1 font must open. */
#include <recurve/tex.h>
#include <stdlib.h>
#include <string.h>

static void check_type1(const rcv_output *output) {
  const rcv_output_part *file;
  for (size_t i = 0; (file = rcv_output_get_part(output, i)); i++) {
    if (!strstr(file->name, ".pfb")) continue;
    rcv_font *written;
    if (rcv_font_open_memory(file->data, file->size, NULL, &written, NULL) != RCV_OK) abort();
    rcv_font_destroy(written);
  }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  rcv_font *font;
  if (rcv_font_open_memory(data, size, NULL, &font, NULL) != RCV_OK) return 0;
  rcv_output *output;
  if (rcv_make_tex_family(&font, 1, NULL, &output, NULL) == RCV_OK) check_type1(output);
  rcv_output_destroy(output);
  rcv_font_destroy(font);
  return 0;
}
