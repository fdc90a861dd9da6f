#include "load/postscript/type1/type1_fractions.h"

#include <string.h>

#include "base/array.h"
#include "load/postscript/matrix.h"
#include "spec/type1_cipher.h"

/* The hinting entries stand at the start of the Private dictionary, before the subroutines. */
enum { MAX_DECRYPTED_BYTES = 8192 };
enum { PFB_MARKER = 0x80, PFB_HEADER_SIZE = 6, PFB_BINARY = 2 };

typedef struct plain_text {
  char bytes[MAX_DECRYPTED_BYTES];
  size_t size;
} plain_text;

static bool is_white(uint8_t byte) { return byte != 0 && strchr(" \t\r\n", byte); }

/* -1 if it is no hexadecimal digit. */
static int digit_value(uint8_t byte) {
  if (byte >= '0' && byte <= '9') return byte - '0';
  const int letter = byte | ('a' - 'A');
  return letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : -1;
}

static size_t find_cipher_text(rcv_bytes file) {
  size_t at = 0;
  while (at < file.size && is_white(file.data[at])) at++;
  while (at < file.size && file.data[at] >= 'a' && file.data[at] <= 'z') at++;
  while (at < file.size && is_white(file.data[at])) at++;
  const bool has_pfb_header =
      at + 1 < file.size && file.data[at] == PFB_MARKER && file.data[at + 1] == PFB_BINARY;
  return has_pfb_header ? at + PFB_HEADER_SIZE : at;
}

static void decrypt(rcv_bytes file, plain_text *text) {
  size_t at = find_cipher_text(file);
  bool is_hexadecimal = true;
  for (size_t i = at; i < at + RCV_TYPE1_LEAD_BYTES && i < file.size; i++)
    is_hexadecimal &= digit_value(file.data[i]) >= 0;
  uint16_t state = RCV_EEXEC_KEY;
  int high_digit = -1;
  for (text->size = 0; at < file.size && text->size < MAX_DECRYPTED_BYTES; at++) {
    uint8_t cipher = file.data[at];
    if (is_hexadecimal) {
      const int digit = digit_value(cipher);
      if (digit < 0) continue;
      if (high_digit < 0) {
        high_digit = digit;
        continue;
      }
      cipher = (uint8_t)(16 * high_digit + digit);
      high_digit = -1;
    }
    text->bytes[text->size++] = (char)(cipher ^ state >> 8);
    state = rcv_type1_next_state(state, cipher);
  }
}

/* The text is searched and not run, so its numbers count only if they agree with FreeType's. */
static void restore(const plain_text *text, const char *key, double *values, size_t count) {
  const char *end = text->bytes + text->size;
  double exact[RCV_MAX_HINT_VALUES];
  const char *at = rcv_type1_find_value(text->bytes, end, key);
  if (rcv_parse_postscript_array(at, end, exact, count) != count) return;
  for (size_t i = 0; i < count; i++)
    if (!(fabs(exact[i] - values[i]) < 1)) return;
  for (size_t i = 0; i < count; i++) values[i] = exact[i];
}

void rcv_type1_restore_fractions(rcv_bytes after_clear_text, rcv_font_hints *hints) {
  plain_text text;
  decrypt(after_clear_text, &text);
  const struct {
    const char *key;
    rcv_hint_values *list;
  } arrays[] = {
      {"/BlueValues", &hints->blue_values},   {"/OtherBlues", &hints->other_blues},
      {"/FamilyBlues", &hints->family_blues}, {"/FamilyOtherBlues", &hints->family_other_blues},
      {"/StemSnapH", &hints->stem_snap_h},    {"/StemSnapV", &hints->stem_snap_v}};
  for (size_t i = 0; i < RCV_COUNT_OF(arrays); i++)
    restore(&text, arrays[i].key, arrays[i].list->values, arrays[i].list->count);
  restore(&text, "/StdHW", &hints->std_hw, 1);
  restore(&text, "/StdVW", &hints->std_vw, 1);
  restore(&text, "/BlueShift", &hints->blue_shift, 1);
  restore(&text, "/BlueFuzz", &hints->blue_fuzz, 1);
}
