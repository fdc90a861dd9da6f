#include "base/buffer.h"

#include <float.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/array.h"
#include "base/utf8.h"

void rcv_buffer_free(rcv_buffer *buffer) {
  free(buffer->data);
  *buffer = (rcv_buffer){0};
}

uint8_t *rcv_buffer_reserve(rcv_buffer *buffer, size_t count) {
  if (buffer->failed) return NULL;
  if (!buffer->data || count > buffer->capacity - buffer->size) {
    buffer->failed = count > SIZE_MAX - buffer->size ||
                     !rcv_array_grow(&buffer->data, &buffer->capacity, buffer->size + count, 1);
    if (buffer->failed) return NULL;
  }
  return buffer->data + buffer->size;
}

void rcv_buffer_bytes(rcv_buffer *buffer, const void *bytes, size_t count) {
  uint8_t *room = count ? rcv_buffer_reserve(buffer, count) : NULL;
  if (!room) return;
  memcpy(room, bytes, count);
  buffer->size += count;
}

void rcv_buffer_append(rcv_buffer *buffer, const rcv_buffer *other) {
  rcv_buffer_bytes(buffer, other->data, other->size);
  buffer->failed |= other->failed;
}

void rcv_buffer_zeros(rcv_buffer *buffer, size_t count) {
  uint8_t *room = count ? rcv_buffer_reserve(buffer, count) : NULL;
  if (!room) return;
  memset(room, 0, count);
  buffer->size += count;
}

static void set_number(rcv_buffer *buffer, size_t offset, uint32_t value, size_t width) {
  if (offset > buffer->size || width > buffer->size - offset) {
    buffer->failed = true;
    return;
  }
  for (size_t i = width; i-- > 0; value >>= 8) buffer->data[offset + i] = (uint8_t)value;
}

static void add_number(rcv_buffer *buffer, uint32_t value, size_t width) {
  if (!rcv_buffer_reserve(buffer, width)) return;
  buffer->size += width;
  set_number(buffer, buffer->size - width, value, width);
}

void rcv_buffer_u16(rcv_buffer *buffer, uint16_t value) { add_number(buffer, value, 2); }
void rcv_buffer_u16s(rcv_buffer *buffer, const uint16_t *values, size_t count) {
  for (size_t i = 0; i < count; i++) rcv_buffer_u16(buffer, values[i]);
}

void rcv_buffer_u32(rcv_buffer *buffer, uint32_t value) { add_number(buffer, value, 4); }

void rcv_buffer_set_u16(rcv_buffer *buffer, size_t offset, uint16_t value) {
  set_number(buffer, offset, value, 2);
}

void rcv_buffer_set_u32(rcv_buffer *buffer, size_t offset, uint32_t value) {
  set_number(buffer, offset, value, 4);
}

void rcv_buffer_text(rcv_buffer *buffer, const char *text) {
  rcv_buffer_bytes(buffer, text, strlen(text));
}

void rcv_buffer_printf(rcv_buffer *buffer, const char *format, ...) {
  for (size_t wanted = 128;;) {
    char *room = (char *)rcv_buffer_reserve(buffer, wanted);
    if (!room) return;
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(room, wanted, format, arguments);
    va_end(arguments);
    if (length < 0) {
      buffer->failed = true;
      return;
    }
    if ((size_t)length < wanted) {
      buffer->size += (size_t)length;
      return;
    }
    wanted = (size_t)length + 1;
  }
}

/* Writes `scaled` / 10^places. */
static void add_scaled(rcv_buffer *buffer, int64_t scaled, int places) {
  char text[48];
  char *start = text + sizeof text;
  uint64_t left = (uint64_t)(scaled < 0 ? -scaled : scaled);
  for (; places > 0 && left % 10 == 0; places--) left /= 10;
  for (int digit = 0; left > 0 || digit <= places; digit++, left /= 10) {
    if (digit == places && places > 0) *--start = '.';
    *--start = (char)('0' + left % 10);
  }
  if (scaled < 0) *--start = '-';
  rcv_buffer_bytes(buffer, start, (size_t)(text + sizeof text - start));
}

/* For numbers with more digits than scaling a double keeps. */
static void add_long_decimal(rcv_buffer *buffer, double value, int places) {
  char text[DBL_MAX_10_EXP + 48];
  (void)snprintf(text, sizeof text, "%.*f", places, value);
  const size_t whole = strspn(text, "-0123456789");
  const char *fraction = text + whole + strcspn(text + whole, "0123456789");
  size_t length = strlen(fraction);
  while (length > 0 && fraction[length - 1] == '0') length--;
  rcv_buffer_bytes(buffer, text, whole);
  if (length > 0) rcv_buffer_u8(buffer, '.');
  rcv_buffer_bytes(buffer, fraction, length);
}

void rcv_buffer_decimal(rcv_buffer *buffer, double value, int places) {
  double power = 1;
  for (int i = 0; i < places; i++) power *= 10;
  if (fabs(value * power) < 0x1p50)
    add_scaled(buffer, llround(value * power), places);
  else
    add_long_decimal(buffer, value, places);
}

static bool is_xml_character(uint32_t code) {
  return code >= 0x20 ? code != 0xFFFE && code != 0xFFFF
                      : code == '\t' || code == '\n' || code == '\r';
}

void rcv_buffer_xml_text(rcv_buffer *buffer, const char *text) {
  for (size_t left = strlen(text), length; left > 0; text += length, left -= length) {
    uint32_t code = 0;
    length = rcv_utf8_decode(text, left, &code);
    if (length == 0) length = 1;
    if (!is_xml_character(code))
      rcv_buffer_text(buffer, "\xEF\xBF\xBD");
    else if (code == '&' || code == '<' || code == '>' || code == '"' || rcv_is_control(code))
      rcv_buffer_printf(buffer, "&#%u;", (unsigned)code);
    else
      rcv_buffer_bytes(buffer, text, length);
  }
}
