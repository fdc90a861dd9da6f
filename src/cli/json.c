#include "json.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "number_text.h"

/* The length of the well-formed multi-byte character at `text`, or 0. */
static size_t character_length(const unsigned char *text) {
  const unsigned lead = text[0];
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  const unsigned lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
  const unsigned highest = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  if (text[1] < lowest || text[1] > highest) return 0;
  for (size_t i = 2; i < length; i++)
    if ((text[i] & 0xC0) != 0x80) return 0;
  return length;
}

static void print_string(const char *text) {
  putchar('"');
  for (const unsigned char *at = (const unsigned char *)text; *at;) {
    const size_t length = *at < 0x80 ? 1 : character_length(at);
    if (length == 0)
      printf("\\ufffd");
    else if (*at == '"' || *at == '\\')
      printf("\\%c", *at);
    else if (*at < ' ' || *at == 0x7F)
      printf("\\u%04x", *at);
    else
      (void)fwrite(at, 1, length, stdout);
    at += length ? length : 1;
  }
  putchar('"');
}

static void begin_value(cli_json *json, const char *key) {
  if (json->needs_comma) (void)fputs(", ", stdout);
  json->needs_comma = true;
  if (!key) return;
  print_string(key);
  (void)fputs(": ", stdout);
}

static void begin_group(cli_json *json, const char *key, char bracket) {
  begin_value(json, key);
  putchar(bracket);
  json->depth++;
  json->needs_comma = false;
}

static void end_group(cli_json *json, char bracket) {
  putchar(bracket);
  json->needs_comma = --json->depth > 0;
  if (json->depth == 0) putchar('\n');
}

void cli_json_begin_object(cli_json *json, const char *key) { begin_group(json, key, '{'); }
void cli_json_end_object(cli_json *json) { end_group(json, '}'); }
void cli_json_begin_array(cli_json *json, const char *key) { begin_group(json, key, '['); }
void cli_json_end_array(cli_json *json) { end_group(json, ']'); }

void cli_json_text(cli_json *json, const char *key, const char *text) {
  begin_value(json, key);
  if (text)
    print_string(text);
  else
    (void)fputs("null", stdout);
}

void cli_json_number(cli_json *json, const char *key, double value) {
  char text[CLI_NUMBER_SIZE] = "null";
  if (isfinite(value)) cli_number_text(value, text);
  begin_value(json, key);
  (void)fputs(text, stdout);
}

void cli_json_count(cli_json *json, const char *key, uint64_t value) {
  begin_value(json, key);
  printf("%" PRIu64, value);
}

void cli_json_bool(cli_json *json, const char *key, bool value) {
  begin_value(json, key);
  (void)fputs(value ? "true" : "false", stdout);
}
