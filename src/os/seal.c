#include "os/seal.h"

#include <stdio.h>
#include <string.h>
#include <zlib.h>

#include "os/file.h"

#define SEAL_FORMAT "<!-- recurve-checksum %08lx -->\n"
enum {
  SEAL_LENGTH = sizeof "<!-- recurve-checksum 01234567 -->\n" - 1,
  MAX_SEALED_BYTES = 1 << 28
};

void rcv_seal_xml(rcv_buffer *xml) {
  rcv_buffer_printf(xml, SEAL_FORMAT, crc32_z(0, xml->data, xml->size));
}

static bool is_sealed(const rcv_buffer *text) {
  if (text->size < SEAL_LENGTH) return false;
  const size_t size = text->size - SEAL_LENGTH;
  char seal[2 * SEAL_LENGTH];
  (void)snprintf(seal, sizeof seal, SEAL_FORMAT, crc32_z(0, text->data, size));
  return memcmp(text->data + size, seal, SEAL_LENGTH) == 0;
}

rcv_status rcv_check_sealed(const char *path, rcv_error *error) {
  rcv_buffer text = {0};
  const rcv_status status = rcv_file_read(path, MAX_SEALED_BYTES, &text, error);
  const bool is_untouched = status == RCV_OK && (text.size == 0 || is_sealed(&text));
  rcv_buffer_free(&text);
  if (is_untouched || status == RCV_ERROR_MEMORY) return status;
  return RCV_FAIL(error, RCV_ERROR_FILE,
                  "cannot write: the file there may hold someone's work; choose another name, or "
                  "give --force to replace it");
}
