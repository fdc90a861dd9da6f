/* Numbers in one argument, such as "0,0.5,1" or "400:75". */
#ifndef CLI_SUPPORT_NUMBER_LIST_H
#define CLI_SUPPORT_NUMBER_LIST_H

#include <stddef.h>

/* Reads up to `most` finite numbers parted by `separator`, and moves `*text` past them. Returns
 * how many, or 0 if one is malformed. */
size_t cli_read_numbers(const char **text, char separator, double *numbers, size_t most);

/* How many items a list with commas has. */
size_t cli_list_length(const char *text);

#endif
