/* The input is a dvips .enc file, or any bytes. The same bytes are then written as a font's text.
 */
#include <stdlib.h>
#include <string.h>

#include "os/text_file.h"
#include "write/type1/encoding_file.h"
#include "write/type1/text.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { LONGEST_LINE = 255 };

static void check_ascii_lines(const rcv_buffer *written) {
  for (size_t i = 0, length = 0; i < written->size; i++) {
    const uint8_t byte = written->data[i];
    length = byte == '\n' ? 0 : length + 1;
    if (length > LONGEST_LINE || byte > '~' || (byte < ' ' && byte != '\n')) abort();
  }
}

static void parse(const char *text) {
  rcv_encoding_vector vector;
  rcv_error error;
  if (rcv_encoding_vector_parse(text, &vector, &error) != RCV_OK) return;
  for (size_t code = 0; code < RCV_CODE_COUNT; code++)
    if (!vector.glyph_names[code][0] || strpbrk(vector.glyph_names[code], " \n()/%")) abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  rcv_buffer text = {0}, written = {0};
  if (rcv_text_decode(data, size, RCV_STRAY_BYTES_REPLACE, &text, NULL) == RCV_OK) {
    parse((const char *)text.data);
    rcv_afm_add_text(&written, "Notice", (const char *)text.data);
    rcv_type1_add_string(&written, (const char *)text.data);
    check_ascii_lines(&written);
  }
  rcv_buffer_free(&text);
  rcv_buffer_free(&written);
  return 0;
}
