#include "cli/support/json.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "cli/support/characters.h"
#include "cli/support/number_text.h"

static void print_string(const char *text) {
  putchar('"');
  while (*text) {
    const cli_character next = cli_next_character(text);
    if (!next.is_printable)
      printf("\\u%04" PRIx32, next.code);
    else if (*text == '"' || *text == '\\')
      printf("\\%c", *text);
    else
      (void)fwrite(text, 1, next.length, stdout);
    text += next.length;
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
