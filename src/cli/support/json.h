/* Streams JSON to stdout. `key` is NULL inside an array and for the outermost value. */
#ifndef CLI_SUPPORT_JSON_H
#define CLI_SUPPORT_JSON_H

#include <stdbool.h>
#include <stdint.h>

/* Starts zeroed. */
typedef struct cli_json {
  uint32_t depth;
  bool needs_comma;
} cli_json;

void cli_json_begin_object(cli_json *json, const char *key);
void cli_json_end_object(cli_json *json);
void cli_json_begin_array(cli_json *json, const char *key);
void cli_json_end_array(cli_json *json);

/* NULL text and numbers that are not finite become null. Malformed UTF-8 becomes U+FFFD, and
 * control and direction characters are escaped. */
void cli_json_text(cli_json *json, const char *key, const char *text);
void cli_json_number(cli_json *json, const char *key, double value);
void cli_json_count(cli_json *json, const char *key, uint64_t value);
void cli_json_bool(cli_json *json, const char *key, bool value);

#endif
