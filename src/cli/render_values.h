/* The kinds of value that `render` shares with hb-view. */
#ifndef CLI_RENDER_VALUES_H
#define CLI_RENDER_VALUES_H

#include "cli/support/arguments.h"

enum { CLI_MAX_SIZES = 100 };

typedef struct cli_sizes {
  double items[CLI_MAX_SIZES];
  size_t count;
} cli_sizes;

extern const cli_type cli_size_list; /* cli_sizes, each above 0 */
extern const cli_type cli_font_size; /* cli_sizes: one, a width and a height, or none for "upem" */
extern const cli_type cli_margins;   /* double[4], filled in as CSS does */
extern const cli_type cli_color;     /* rcv_color */
extern const cli_type cli_picture_format_name; /* const rcv_picture_format * */

/* UTF-8 for a list of hexadecimal code points, which the caller frees. NULL on failure, which is
 * printed. */
char *cli_text_from_unicodes(const char *list);

#endif
