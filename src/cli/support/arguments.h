/* Table-driven command-line options, with --help made from the same table. */
#ifndef CLI_SUPPORT_ARGUMENTS_H
#define CLI_SUPPORT_ARGUMENTS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "cli/commands.h"

/* A kind of value: either `parse`, with what it expects, or a list of `choices`. */
typedef struct cli_type {
  bool (*parse)(const char *text, void *target);
  const char *expected;       /* completes "expected …" */
  const char *const *choices; /* ends with NULL; the target is an enum, and gets the index */
} cli_type;

extern const cli_type cli_switch_on;  /* bool, with no value */
extern const cli_type cli_switch_off; /* bool, with no value */
extern const cli_type cli_text;       /* const char * */
extern const cli_type cli_number;     /* double, finite */
extern const cli_type cli_positive;   /* double, above 0 */
extern const cli_type cli_index;      /* uint32_t, from 0 */
extern const cli_type cli_count;      /* uint32_t, from 1 */
extern const cli_type cli_fit_name;   /* rcv_fit */
extern const cli_type cli_curve_kind; /* rcv_curve_kind */

typedef struct cli_option {
  const char *name;
  char letter;             /* or 0 */
  const char *placeholder; /* the value's name in the help; NULL for a switch */
  const cli_type *type;
  void *target;
  const char *help;
} cli_option;

typedef struct cli_syntax {
  const char *usage; /* what follows "recurve COMMAND" */
  const char *description;
  const cli_option *options; /* ends with a zeroed entry */
  size_t min_operands, max_operands;
} cli_syntax;

typedef struct cli_operands {
  char **items;
  size_t count;
} cli_operands;

/* False means that the command is over, with `*status`: help or an error has been printed. */
bool cli_parse(const cli_syntax *syntax, int argc, char **argv, cli_operands *operands,
               cli_exit *status);

/* The rows for the rcv_font_options of every command that reads a font. */
/* clang-format off */
#define CLI_FONT_OPTIONS(font_options) \
  {"face-index", 0, "N", &cli_index, &(font_options).face_index, "face of a collection (default 0)"}, \
  {"variations", 0, "AXES", &cli_text, &(font_options).variations, "position, such as wght=700,wdth=75"}, \
  {"instance", 0, "NAME", &cli_text, &(font_options).instance, "named instance of a variable font"}

/* The rows that decide a glyph's shape, for options that have these three fields. */
#define CLI_SHAPE_OPTIONS(options) \
  {"tolerance", 't', "N", &cli_positive, &(options).tolerance, "largest error, in thousandths of an em (default 1)"}, \
  {"fit", 0, "FIT", &cli_fit_name, &(options).fit, "standard (default), fewest or exact"}, \
  {"keep-overlaps", 0, NULL, &cli_switch_off, &(options).remove_overlaps, "leave overlapping contours as they are"}
/* clang-format on */

#endif
