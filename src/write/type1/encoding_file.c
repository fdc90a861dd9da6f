#include "write/type1/encoding_file.h"

#include <string.h>

#include "os/text_file.h"

/* Real files, comments included, stay under 20 kB. */
enum { MAX_FILE_BYTES = 1 << 20 };

typedef struct scanner {
  const char *at;
  size_t line;
} scanner;

static void skip_space(scanner *scan) {
  static const char no_break_space[] = "\xC2\xA0"; /* comes with text copied from a web page */
  for (;;) {
    scan->at += strspn(scan->at, " \t\f\r");
    if (*scan->at == '%') {
      scan->at += strcspn(scan->at, "\n");
    } else if (*scan->at == '\n') {
      scan->at++;
      scan->line++;
    } else if (strncmp(scan->at, no_break_space, strlen(no_break_space)) == 0) {
      scan->at += strlen(no_break_space);
    } else {
      return;
    }
  }
}

static rcv_status fail_expecting(const scanner *scan, const char *expected, rcv_error *error) {
  if (!*scan->at)
    return RCV_FAIL(error, RCV_ERROR_DAMAGED, "the file ends where %s should be", expected);
  const size_t length = strcspn(scan->at, " \t\n");
  return RCV_FAIL(error, RCV_ERROR_DAMAGED, "line %zu: expected %s, not '%.*s'", scan->line,
                  expected, length < 40 ? (int)length : 40, scan->at);
}

static bool is_name_character(char c) { return c > ' ' && c <= '~' && !strchr("()<>[]{}/%", c); }

static rcv_status read_name(scanner *scan, const char *expected,
                            char name[RCV_POSTSCRIPT_NAME_SIZE], rcv_error *error) {
  if (*scan->at != '/') return fail_expecting(scan, expected, error);
  size_t length = 0;
  while (is_name_character(scan->at[1 + length])) length++;
  if (length == 0) return fail_expecting(scan, expected, error);
  if (length >= RCV_POSTSCRIPT_NAME_SIZE)
    return RCV_FAIL(error, RCV_ERROR_DAMAGED, "line %zu: a name is longer than %d characters",
                    scan->line, RCV_POSTSCRIPT_NAME_SIZE - 1);
  memcpy(name, scan->at + 1, length);
  name[length] = '\0';
  scan->at += 1 + length;
  skip_space(scan);
  return RCV_OK;
}

rcv_status rcv_encoding_vector_parse(const char *text, rcv_encoding_vector *vector,
                                     rcv_error *error) {
  scanner scan = {text, 1};
  skip_space(&scan);
  RCV_TRY(read_name(&scan, "the encoding's /Name", vector->name, error));
  if (*scan.at != '[') return fail_expecting(&scan, "[", error);
  scan.at++;
  skip_space(&scan);
  size_t count = 0;
  for (char surplus[RCV_POSTSCRIPT_NAME_SIZE]; *scan.at != ']'; count++)
    RCV_TRY(read_name(&scan, "a /glyphname or ]",
                      count < RCV_CODE_COUNT ? vector->glyph_names[count] : surplus, error));
  if (count != RCV_CODE_COUNT)
    return RCV_FAIL(error, RCV_ERROR_DAMAGED,
                    "line %zu: the list has %zu names and needs %d, with /.notdef for unused codes",
                    scan.line, count, RCV_CODE_COUNT);
  return RCV_OK;
}

rcv_status rcv_encoding_vector_read(const char *path, rcv_encoding_vector *vector,
                                    rcv_error *error) {
  rcv_buffer text = {0};
  rcv_status status =
      rcv_text_file_read(path, MAX_FILE_BYTES, RCV_STRAY_BYTES_REPLACE, &text, error);
  if (status == RCV_OK) status = rcv_encoding_vector_parse((const char *)text.data, vector, error);
  rcv_buffer_free(&text);
  if (status == RCV_ERROR_FILE)
    rcv_error_add_context(error, "encoding '%s' is not standard, latin1 or a readable .enc file",
                          path);
  else if (status != RCV_OK)
    rcv_error_add_context(error, "%s", path);
  return status;
}
