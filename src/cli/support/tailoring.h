/* The options that tailor a font: a subset, frozen features and a new name. */
#ifndef CLI_SUPPORT_TAILORING_H
#define CLI_SUPPORT_TAILORING_H

#include <recurve/tailor.h>

#include "cli/support/arguments.h"

/* Starts zeroed. An option that is given several times adds up, so these own their texts. */
typedef struct cli_tailoring {
  char *unicodes, *text, *glyphs, *freeze;
  char **text_files; /* ends with NULL */
  const char *family;
  rcv_tailor_options options; /* set by cli_tailoring_prepare */
} cli_tailoring;

extern const cli_type cli_growing_list; /* char *, joined with commas */
extern const cli_type cli_growing_text; /* char * */
extern const cli_type cli_path_list;    /* char ** */

/* clang-format off */
#define CLI_TAILORING_OPTIONS(tailoring) \
  {"unicodes", 0, "LIST", &cli_growing_list, &(tailoring).unicodes, "keep only these characters, such as 20-7E,U+4??"}, \
  {"text", 0, "TEXT", &cli_growing_text, &(tailoring).text, "keep only the characters of this text"}, \
  {"text-file", 0, "FILE", &cli_path_list, &(tailoring).text_files, "keep only the characters in this file"}, \
  {"glyphs", 0, "LIST", &cli_growing_list, &(tailoring).glyphs, "keep only these glyphs, such as a.sc,gid10-20"}, \
  {"freeze", 0, "TAGS", &cli_growing_list, &(tailoring).freeze, "make features the default, such as smcp,onum"}, \
  {"family", 0, "NAME", &cli_text, &(tailoring).family, "give the font another family name"}
/* clang-format on */

/* Reads the text files and checks the options. Prints its failure. */
cli_exit cli_tailoring_prepare(cli_tailoring *tailoring);
void cli_tailoring_free(cli_tailoring *tailoring);

size_t cli_count_text_files(const cli_tailoring *tailoring);

#endif
