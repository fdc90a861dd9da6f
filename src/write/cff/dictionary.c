#include "write/cff/dictionary.h"

#include <math.h>

#include "write/cff/type2.h"

enum { POINT_NIBBLE = 0xA, MINUS_NIBBLE = 0xE, END_NIBBLE = 0xF };

/* The decimal places of real numbers below 1, and of the others. Fourteen keep ten significant
 * digits of 1/16384, the smallest FontMatrix entry. */
enum { SMALL_PLACES = 14, LARGE_PLACES = 5 };

static void put_long(rcv_buffer *dictionary, uint32_t bits) {
  rcv_buffer_u8(dictionary, RCV_CFF_LONG);
  rcv_buffer_u32(dictionary, bits);
}

void rcv_cff_put_offset(rcv_buffer *dictionary, size_t offset) {
  put_long(dictionary, (uint32_t)offset);
}

static unsigned nibble_at(const rcv_buffer *text, size_t index) {
  if (index >= text->size) return END_NIBBLE;
  const unsigned character = text->data[index];
  return character == '.' ? POINT_NIBBLE : character == '-' ? MINUS_NIBBLE : character - '0';
}

static void put_real(rcv_buffer *dictionary, double value) {
  rcv_buffer text = {0};
  rcv_buffer_decimal(&text, value, fabs(value) < 1 ? SMALL_PLACES : LARGE_PLACES);
  rcv_buffer_u8(dictionary, RCV_CFF_REAL);
  for (size_t i = 0; i <= text.size; i += 2)
    rcv_buffer_u8(dictionary, (uint8_t)(nibble_at(&text, i) << 4 | nibble_at(&text, i + 1)));
  dictionary->failed |= text.failed;
  rcv_buffer_free(&text);
}

void rcv_cff_put_operand(rcv_buffer *dictionary, double value) {
  if (value != floor(value) || fabs(value) > INT32_MAX) {
    put_real(dictionary, value);
  } else if (fabs(value) > INT16_MAX) {
    put_long(dictionary, (uint32_t)(int32_t)value);
  } else {
    uint8_t bytes[RCV_T2_LONGEST_INTEGER];
    const uint8_t *end = rcv_type2_put_integer(bytes, (int32_t)value);
    rcv_buffer_bytes(dictionary, bytes, (size_t)(end - bytes));
  }
}

void rcv_cff_put_key(rcv_buffer *dictionary, rcv_cff_key key) {
  if (key > UINT8_MAX) rcv_buffer_u8(dictionary, (uint8_t)(key >> 8));
  rcv_buffer_u8(dictionary, (uint8_t)key);
}

void rcv_cff_put_numbers(rcv_buffer *dictionary, rcv_cff_key key, const double *values,
                         size_t count) {
  for (size_t i = 0; i < count; i++) rcv_cff_put_operand(dictionary, values[i]);
  if (count > 0) rcv_cff_put_key(dictionary, key);
}

void rcv_cff_put_number(rcv_buffer *dictionary, rcv_cff_key key, double value) {
  rcv_cff_put_numbers(dictionary, key, &value, 1);
}

void rcv_cff_put_link(rcv_buffer *dictionary, rcv_cff_key key, size_t offset) {
  rcv_cff_put_offset(dictionary, offset);
  rcv_cff_put_key(dictionary, key);
}

void rcv_cff_put_matrix(rcv_buffer *dictionary, double scale) {
  rcv_cff_put_numbers(dictionary, RCV_CFF_FONT_MATRIX, (double[]){scale, 0, 0, scale, 0, 0}, 6);
}

void rcv_cff_put_unless(rcv_buffer *dictionary, rcv_cff_key key, double value,
                        double default_value) {
  if (value != default_value) rcv_cff_put_number(dictionary, key, value);
}
