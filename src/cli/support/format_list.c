#include "cli/support/format_list.h"

#include <stdio.h>
#include <string.h>

cli_format_list cli_list_formats(cli_format_test *test, const char *conjunction) {
  cli_format_list list = {0};
  const rcv_format_info *format;
  size_t count = 0;
  for (int i = 0; i < CLI_MAX_FORMATS && (format = rcv_format_get_info((rcv_format)i)); i++)
    if (!test || test(format)) list.names[count++] = format->name;
  for (size_t i = 0; i < count; i++) {
    const size_t used = strlen(list.text), room = sizeof list.text - used;
    if (i > 0 && i + 1 == count)
      (void)snprintf(list.text + used, room, " %s %s", conjunction, list.names[i]);
    else
      (void)snprintf(list.text + used, room, "%s%s", i > 0 ? ", " : "", list.names[i]);
  }
  return list;
}

static bool add_format(cli_formats *formats, const char *name, size_t length) {
  const rcv_format_info *info;
  for (int i = 0; i < CLI_MAX_FORMATS && (info = rcv_format_get_info((rcv_format)i)); i++) {
    if (strlen(info->name) != length || strncmp(info->name, name, length) != 0) continue;
    for (size_t known = 0; known < formats->count; known++)
      if (formats->items[known] == (rcv_format)i) return true;
    formats->items[formats->count++] = (rcv_format)i;
    return true;
  }
  return false;
}

bool cli_parse_formats(const char *text, void *target) {
  cli_formats *formats = target;
  formats->count = 0;
  for (;; text++) {
    const size_t length = strcspn(text, ",");
    if (!add_format(formats, text, length)) return false;
    text += length;
    if (*text == '\0') return true;
  }
}
