/* The library's formats as a list, for help and for messages. */
#ifndef CLI_SUPPORT_FORMAT_LIST_H
#define CLI_SUPPORT_FORMAT_LIST_H

#include <recurve/format.h>

enum { CLI_MAX_FORMATS = 32 };

typedef struct cli_format_list {
  const char *names[CLI_MAX_FORMATS + 1]; /* ends with NULL */
  char text[256];                         /* such as "pfb, pfa and afm" */
} cli_format_list;

typedef bool cli_format_test(const rcv_format_info *format);

/* Lists the formats that pass the test, or all of them if it is NULL. */
cli_format_list cli_list_formats(cli_format_test *test, const char *conjunction);

/* The value of --format: formats in the order given, each once. */
typedef struct cli_formats {
  rcv_format items[CLI_MAX_FORMATS];
  size_t count;
} cli_formats;

/* Reads names with commas between them into a cli_formats. */
bool cli_parse_formats(const char *text, void *target);

#endif
