/* The input is a font file of any kind. It gets a proof, and sets a hinted paragraph. */
#include <recurve/proof.h>
#include <recurve/render.h>

static void set_paragraph(rcv_font *font) {
  rcv_render_options options;
  rcv_render_options_init(&options, sizeof options);
  options.font_size = 12;
  options.width = 80;
  options.align = RCV_TEXT_ALIGN_JUSTIFY;
  options.hinting = true;
  rcv_output *output;
  (void)rcv_render(font, "AV fi\u00ADäx\u0301 (بلاَ) क्षि &", &options, &output, NULL);
  rcv_output_destroy(output);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  rcv_font *font;
  if (rcv_font_open_memory(data, size, NULL, &font, NULL) != RCV_OK) return 0;
  rcv_output *output;
  (void)rcv_proof(&font, 1, NULL, &output, NULL);
  rcv_output_destroy(output);
  set_paragraph(font);
  rcv_font_destroy(font);
  return 0;
}
