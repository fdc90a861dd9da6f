#include "cli/support/paths.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *cli_file_name(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

const char *cli_extension(const char *path) {
  const char *name = cli_file_name(path), *dot = strrchr(name, '.');
  return dot && dot != name ? dot + 1 : NULL;
}

char *cli_format_text(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const int length = vsnprintf(NULL, 0, format, arguments);
  va_end(arguments);
  char *text = length < 0 ? NULL : malloc((size_t)length + 1);
  if (!text) return NULL;
  va_start(arguments, format);
  (void)vsnprintf(text, (size_t)length + 1, format, arguments);
  va_end(arguments);
  return text;
}

char *cli_join_path(const char *folder, const char *name) {
  const bool needs_slash = *folder && folder[strlen(folder) - 1] != '/';
  return cli_format_text("%s%s%s", folder, needs_slash ? "/" : "", name);
}

char *cli_with_extension(const char *path, const char *extension) {
  const char *old = cli_extension(path);
  const size_t stem = old ? (size_t)(old - 1 - path) : strlen(path);
  return cli_format_text("%.*s.%s", (int)stem, path, extension);
}

char *cli_file_stem(const char *path) {
  const char *name = cli_file_name(path), *extension = cli_extension(path);
  return strndup(name, extension ? (size_t)(extension - 1 - name) : strlen(name));
}
